package io.starvefree.lab.watch;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets the program have the signal that the user sent, once, while this JVM stays to report.
 *
 * <p>Ctrl-C goes to the whole process group, so the program has it already. A {@code kill} may name
 * only this JVM, and must then be passed on. Java cannot see which it was, so a witness stands in
 * the group: a {@code cat}, which a signal to the group ends before it can echo another byte.
 */
final class Signals implements AutoCloseable {
  private static final Map<String, Integer> NUMBERS = Map.of("HUP", 1, "INT", 2, "TERM", 15);
  private static final int KILLED_BY_SIGNAL = 128;

  private final Map<String, Object> formerHandlers = new HashMap<>();

  /** Each signal is handled in a thread of its own, so another may find the witness ended. */
  private final Set<Integer> sentToGroup = new HashSet<>();

  private @Nullable Process witness = startWitness();
  private @Nullable Process program;
  private int received;

  Signals() {
    NUMBERS.keySet().forEach(this::handle);
  }

  /** Starts the program, or gives null if the user has asked to stop. */
  synchronized @Nullable Process start(ProcessBuilder builder) throws IOException {
    program = cameAtAll() ? null : builder.start();
    return program;
  }

  /** Tells whether one came. The program can end of it before this JVM's handler has run. */
  synchronized boolean cameAtAll() {
    return received > 0 || NUMBERS.containsValue(signalOfWitness());
  }

  synchronized int count() {
    return received;
  }

  private synchronized void receive(String name) {
    received++;
    int witnessed = signalOfWitness();
    if (witnessed != 0) {
      sentToGroup.add(witnessed);
      witness = startWitness();
    }
    boolean toGroup = sentToGroup.remove(NUMBERS.get(name));
    if (program != null && program.isAlive()) {
      // A program such as timeout makes a group of its own, which a signal to ours has missed. If
      // it has made none, there is no group with its number, and nothing is sent.
      send(name, (toGroup ? "-" : "") + program.pid());
    }
  }

  private static void send(String name, String target) {
    try {
      new ProcessBuilder("/bin/sh", "-c", "kill -s " + name + " -- " + target)
          .redirectError(Redirect.DISCARD)
          .start();
    } catch (IOException windows) {
      // There the console tells every process itself.
    }
  }

  private static @Nullable Process startWitness() {
    try {
      return new ProcessBuilder("/bin/sh", "-c", "exec cat").start();
    } catch (IOException windows) {
      return null;
    }
  }

  /** Gives the number of the signal that ended the witness, or 0 if it still answers. */
  private int signalOfWitness() {
    if (witness == null) {
      return 0;
    }
    try {
      witness.getOutputStream().write(0);
      witness.getOutputStream().flush();
      if (witness.getInputStream().read() == 0) {
        return 0;
      }
    } catch (IOException ended) {
      // Its status says why.
    }
    return witness.onExit().join().exitValue() - KILLED_BY_SIGNAL;
  }

  /** By reflection, since the compiler's warning about {@code sun.misc} cannot be turned off. */
  private void handle(String name) {
    try {
      Consumer<Object> receiver = signal -> receive(name);
      MethodHandle accept =
          MethodHandles.publicLookup()
              .findVirtual(
                  Consumer.class, "accept", MethodType.methodType(void.class, Object.class));
      Object handler =
          MethodHandleProxies.asInterfaceInstance(handlerType(), accept.bindTo(receiver));
      formerHandlers.put(name, install(name, handler));
    } catch (InvocationTargetException notOnThisSystem) {
      // Windows has no HUP, and -Xrs leaves every signal to the system.
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException("this JVM lacks the module jdk.unsupported", missing);
    }
  }

  private static Class<?> handlerType() throws ClassNotFoundException {
    return Class.forName("sun.misc.SignalHandler");
  }

  private static Object install(String name, Object handler) throws ReflectiveOperationException {
    Class<?> type = Class.forName("sun.misc.Signal");
    return type.getMethod("handle", type, handlerType())
        .invoke(null, type.getConstructor(String.class).newInstance(name), handler);
  }

  @Override
  public synchronized void close() {
    if (witness != null) {
      witness.destroyForcibly();
    }
    try {
      for (var former : formerHandlers.entrySet()) {
        install(former.getKey(), former.getValue());
      }
    } catch (ReflectiveOperationException workedBefore) {
      throw new IllegalStateException(workedBefore);
    }
  }
}
