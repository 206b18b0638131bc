# A class that the program uses stays as it is, and the rest may go. Fields are found by name, and
# some calls are made only so that they are linked early.
-keepnames class io.starvefree.park.**
-keepclassmembers class io.starvefree.park.** { *; }

# A stored stream may name a class that the program never mentions.
-keep class io.starvefree.park.** implements java.io.Serializable
-keepattributes Record

# The flight recorder is optional, and reads an event's name and threshold from its annotations.
-keepattributes RuntimeVisibleAnnotations
-dontwarn jdk.jfr.**,io.starvefree.park.internal.events.**

# A VarHandle's methods take any arguments, which ProGuard does not know.
-dontwarn java.lang.invoke.VarHandle

# Only the compiler needs the nullness annotations.
-dontwarn org.jspecify.annotations.**
