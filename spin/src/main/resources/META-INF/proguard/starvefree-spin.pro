# A class that the program uses stays as it is, and the rest may go. Fields are found by name, the
# padding is never read, and some calls are made only so that they are linked early.
-keepnames class io.starvefree.spin.**
-keepclassmembers class io.starvefree.spin.** { *; }

# A VarHandle's methods take any arguments, which ProGuard does not know.
-dontwarn java.lang.invoke.VarHandle

# Only the compiler needs the nullness annotations.
-dontwarn org.jspecify.annotations.**
