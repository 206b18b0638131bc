package io.starvefree.agent;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.AllPermission;
import java.security.CodeSource;
import java.security.PermissionCollection;
import java.security.Permissions;
import org.jspecify.annotations.Nullable;

/**
 * The agent's entry, and its only class in the program's loader. The rest runs in a loader of its
 * own, so that the access to the JDK's internals that it needs does not go to the program too.
 */
public final class Premain {
  private static final int BAD_START = 2;

  private static @Nullable String startedWith;

  private Premain() {}

  /** Starts the agent, or stops the JVM with one line that says why it cannot. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    long calledAt = System.nanoTime();
    String options = arguments == null ? "" : arguments;
    if (startedWith != null) {
      // A JVM that is given its parent's arguments, and inherits its environment, has it twice.
      if (!startedWith.equals(options)) {
        stop(new IllegalArgumentException("it is given twice; leave out one -javaagent option"));
      }
      return;
    }
    startedWith = options;
    try {
      URL jar = Premain.class.getProtectionDomain().getCodeSource().getLocation();
      ClassLoader own = new OwnLoader(jar);
      // First, and by name: linking any other class would load the bridge into the wrong loader.
      Class.forName("io.starvefree.agent.jdk.BootLoader", true, own)
          .getMethod("defineBridge", Instrumentation.class)
          .invoke(null, instrumentation);
      Class.forName("io.starvefree.agent.Agent", true, own)
          .getMethod("start", String.class, Instrumentation.class, long.class)
          .invoke(null, options, instrumentation, calledAt);
    } catch (InvocationTargetException refused) {
      stop(refused.getTargetException());
    } catch (ReflectiveOperationException | RuntimeException | LinkageError broken) {
      stop(broken);
    }
  }

  private static void stop(Throwable cause) {
    String reason =
        cause instanceof IllegalArgumentException ? cause.getMessage() : "cannot start: " + cause;
    System.err.println(("starvefree agent: " + reason).replaceAll("\\R", " "));
    System.exit(BAD_START);
  }

  private static final class OwnLoader extends URLClassLoader {
    OwnLoader(URL jar) {
      super("starvefree-agent", new URL[] {jar}, ClassLoader.getPlatformClassLoader());
    }

    /** A security manager that the program installs later must not stop the report. */
    @Override
    protected PermissionCollection getPermissions(CodeSource source) {
      Permissions all = new Permissions();
      all.add(new AllPermission());
      return all;
    }
  }
}
