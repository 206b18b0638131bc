package io.starvefree.simulator.internal.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.starvefree.simulator.internal.run.Actor;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Printing and logging. Nothing comes out, since thousands of runs would each write it. */
@SuppressWarnings("UnusedVariable") // The parameters are the replaced method's.
public final class OutputCalls {
  private OutputCalls() {}

  /** It calls no {@code toString} with a real monitor held, since a turn may end there. */
  private static final class SilentStream extends PrintStream {
    SilentStream() {
      super(OutputStream.nullOutputStream(), false, UTF_8);
    }

    @Override
    public PrintStream format(String format, @Nullable Object... args) {
      return format(Locale.getDefault(Locale.Category.FORMAT), format, args);
    }

    @Override
    public PrintStream format(Locale locale, String format, @Nullable Object... args) {
      print(String.format(locale, format, args));
      return this;
    }
  }

  /** It has the level of the real logger of its name, and no handler. */
  private static final class SilentLogger extends Logger {
    SilentLogger(String name) {
      super(name, null);
      Logger real = Logger.getLogger(name);
      while (real.getLevel() == null && real.getParent() != null) {
        real = real.getParent();
      }
      setLevel(real.getLevel() == null ? Level.INFO : real.getLevel());
    }
  }

  private record SilentSystemLogger(System.Logger real) implements System.Logger {
    @Override
    public String getName() {
      return real.getName();
    }

    @Override
    public boolean isLoggable(System.Logger.Level level) {
      return real.isLoggable(level);
    }

    @Override
    public void log(
        System.Logger.Level level, ResourceBundle bundle, String text, Throwable thrown) {}

    @Override
    public void log(
        System.Logger.Level level, ResourceBundle bundle, String format, Object... params) {}
  }

  /** Stands for {@code System.out} and {@code System.err}. */
  public static PrintStream silence() {
    return new SilentStream();
  }

  public static Logger getLogger(String name) {
    return (Logger) Actor.caller().run.program.loggers.computeIfAbsent(name, SilentLogger::new);
  }

  public static Logger getGlobal() {
    return getLogger(Logger.GLOBAL_LOGGER_NAME);
  }

  public static Logger getAnonymousLogger() {
    return new SilentLogger("");
  }

  /** Stands for {@code System.getLogger}. */
  static System.Logger systemLogger(String name) {
    return new SilentSystemLogger(System.getLogger(name));
  }

  public static void printStackTrace(Throwable thrown) {}

  public static void printStackTrace(Throwable thrown, PrintStream stream) {
    if (!(stream instanceof SilentStream)) {
      RealCall call = RealCall.on(stream, false);
      thrown.printStackTrace(stream);
      RealCall.end(null, call);
    }
  }

  // The rest are of java.lang.IO, on later JDKs.

  public static void print(@Nullable Object object) {
    RealCall.touch(object);
    silence().print(object);
  }

  public static void println(@Nullable Object object) {
    print(object);
  }

  public static void println() {}
}
