# A class that the program uses stays as it is, since the order of its steps matters to other
# threads. The rest may go.
-keepnames class io.starvefree.core.**
-keepclassmembers class io.starvefree.core.** { *; }

# A stored stream may name a class that the program never mentions.
-keep class io.starvefree.core.** implements java.io.Serializable
-keepattributes Record

# Only the compiler needs the nullness annotations.
-dontwarn org.jspecify.annotations.**
