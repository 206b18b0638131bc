package io.starvefree.lab.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.starvefree.lab.cli.UsageException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;

/** The child's side of {@link ChildJvm}: its entry point, and its way to talk to the parent. */
public final class Child {
  /** Sets a message apart from what the JVM or a user's lock prints. A tag follows it. */
  static final char MARK = '\u001e';

  static final char MESSAGE = 'M';
  static final char FINISHED = 'F';
  static final char REFUSED = 'R';
  static final char THREW = 'T';

  private static final PrintStream PARENT =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);

  private Child() {}

  /** Sends one line to the parent. Line breaks in it become spaces. */
  public static void send(String message) {
    write(MESSAGE, message);
  }

  /** Runs the main method of the class that the first argument names, with the other arguments. */
  public static void main(String[] args) throws ReflectiveOperationException, InterruptedException {
    Thread watcher = new Thread(Child::exitWithParent, "parent-watcher");
    watcher.setDaemon(true);
    watcher.start();

    Method main = Class.forName(args[0]).getDeclaredMethod("main", String[].class);
    main.setAccessible(true);
    try {
      main.invoke(null, (Object) Arrays.copyOfRange(args, 1, args.length));
      write(FINISHED, "");
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof UsageException refusal) {
        write(REFUSED, String.valueOf(refusal.getMessage()));
      } else {
        write(THREW, String.valueOf(e.getCause()));
      }
    }
    // The parent ends this JVM, which is quicker than an exit and minds no stuck thread.
    watcher.join();
  }

  private static void write(char tag, String text) {
    System.out.flush();
    String line = String.valueOf(MARK) + tag + text;
    // One write, so that other output cannot land inside the line.
    PARENT.writeBytes(line.replace('\n', ' ').replace('\r', ' ').concat("\n").getBytes(UTF_8));
  }

  /** The parent holds the other end of standard input, which closes however the parent dies. */
  private static void exitWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException expected) {
      // A broken pipe means the same as a closed one.
    }
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(1);
  }
}
