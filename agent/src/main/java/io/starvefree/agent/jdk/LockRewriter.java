package io.starvefree.agent.jdk;

import io.starvefree.agent.bridge.Hooks;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.StandIn;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites a lock, a view or a semaphore. The program's object stays what it was, so subclasses,
 * final methods and reflection need no care. Only its private synchroniser is exchanged.
 *
 * @param shared whether the class takes shares, as a read view and a semaphore do
 * @param routes where a call may go, under a swap
 */
record LockRewriter(Family family, boolean shared, List<Route> routes, boolean swaps)
    implements Consumer<ClassNode> {
  private static final Set<String> ACQUIRES =
      Set.of(
          "lock",
          "lockInterruptibly",
          "tryLock",
          "acquire",
          "acquireUninterruptibly",
          "tryAcquire");
  private static final Set<String> RELEASES = Set.of("unlock", "release");
  private static final Set<String> NOT_PASSED_ON = Set.of("isFair", "readLock", "writeLock");

  /** A static method of {@code SwappedSync}, and the type that it gives. */
  record Route(String accessor, Class<?> type) {
    static final Route EXCLUSIVE = new Route("exclusive", StandIn.Side.class);
    static final Route SHARED = new Route("shared", StandIn.Side.class);
    static final Route MUTEX = new Route("mutex", StandIn.Mutex.class);
    static final Route READ_WRITE = new Route("readWrite", StandIn.ReadWrite.class);
    static final Route PERMITS = new Route("permits", StandIn.Permits.class);

    boolean takes(MethodNode method) {
      return method.name.equals("toString")
          || Arrays.stream(type.getMethods())
              .anyMatch(
                  own ->
                      own.getName().equals(method.name)
                          && Type.getMethodDescriptor(own).equals(method.desc));
    }
  }

  /** Gives a rewriter for each public class of a family. */
  static Map<Class<?>, LockRewriter> of(Family family, boolean swaps) {
    Kind kind = family.kind();
    return switch (kind) {
      case MUTEX ->
          Map.of(
              kind.type(),
              new LockRewriter(family, false, List.of(Route.EXCLUSIVE, Route.MUTEX), swaps));
      case SEMAPHORE ->
          Map.of(kind.type(), new LockRewriter(family, true, List.of(Route.PERMITS), swaps));
      case READ_WRITE ->
          Map.of(
              kind.type(),
              new LockRewriter(family, false, List.of(Route.READ_WRITE), swaps),
              ReentrantReadWriteLock.ReadLock.class,
              new LockRewriter(family, true, List.of(Route.SHARED), swaps),
              ReentrantReadWriteLock.WriteLock.class,
              new LockRewriter(family, false, List.of(Route.EXCLUSIVE), swaps));
    };
  }

  @Override
  public void accept(ClassNode type) {
    for (MethodNode method : type.methods) {
      if (method.name.equals("<init>")) {
        if (type.name.equals(Type.getInternalName(family.kind().type()))) {
          adopt(method);
        }
      } else if (isCalledByPrograms(method)) {
        if (swaps && !NOT_PASSED_ON.contains(method.name)) {
          passOn(type, method);
        }
        observe(type, method);
      }
    }
  }

  private static boolean isCalledByPrograms(MethodNode method) {
    return (method.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
        && (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == 0;
  }

  /** Turns {@code sync = x} into {@code sync = adopt(x)}. */
  private void adopt(MethodNode constructor) {
    for (AbstractInsnNode instruction : constructor.instructions.toArray()) {
      if (instruction instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.PUTFIELD
          && field.name.equals("sync")) {
        constructor.instructions.insertBefore(
            field, Code.of(constructor, out -> call(out, "adopt", "(%s)%s")));
      }
    }
  }

  /** Starts the method with {@code if (standIn != null) return standIn.method(arguments)}. */
  private void passOn(ClassNode type, MethodNode method) {
    Route route =
        routes.stream()
            .filter(candidate -> candidate.takes(method))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("our lock has no method " + method.name));
    Type standIn = Type.getType(route.type());
    Consumer<InstructionAdapter> prefix =
        out -> {
          Label notSwapped = new Label();
          loadSync(out, type);
          out.invokestatic(
              family.swappedSync(), route.accessor(), "(" + sync() + ")" + standIn, false);
          out.dup();
          out.ifnull(notSwapped);
          callStandIn(out, standIn, method);
          out.areturn(Type.getReturnType(method.desc));
          out.mark(notSwapped);
          out.pop();
        };
    method.instructions.insert(Code.of(method, prefix));
  }

  private static void callStandIn(InstructionAdapter out, Type standIn, MethodNode method) {
    if (method.name.equals("toString")) {
      out.load(0, InstructionAdapter.OBJECT_TYPE);
      out.invokestatic(
          Type.getInternalName(Hooks.class),
          "describe",
          "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/String;",
          false);
      return;
    }
    int slot = 1;
    for (Type argument : Type.getArgumentTypes(method.desc)) {
      out.load(slot, argument);
      slot += argument.getSize();
    }
    out.invokeinterface(standIn.getInternalName(), method.name, method.desc);
  }

  private void observe(ClassNode type, MethodNode method) {
    if (RELEASES.contains(method.name)) {
      // Puts a stack overflow off until the release is done.
      method.visitAnnotation("Ljdk/internal/vm/annotation/ReservedStackAccess;", true);
      method.instructions.insert(
          Code.of(method, out -> Code.guarded(out, () -> tell(out, type, "releasing", "(%sZ)V"))));
    }
    for (AbstractInsnNode exit : Code.returnsOf(method)) {
      if (ACQUIRES.contains(method.name)) {
        method.instructions.insertBefore(exit, Code.of(method, out -> count(out, type, method)));
      } else if (method.name.equals("isFair")) {
        Consumer<InstructionAdapter> asAsked =
            out -> {
              loadSync(out, type);
              call(out, "isFair", "(Z%s)Z");
            };
        method.instructions.insertBefore(exit, Code.of(method, asAsked));
      }
    }
  }

  private void count(InstructionAdapter out, ClassNode type, MethodNode method) {
    boolean mayFail = Type.getReturnType(method.desc).equals(Type.BOOLEAN_TYPE);
    int succeeded = method.maxLocals++;
    if (!mayFail) {
      out.iconst(1);
    }
    out.store(succeeded, Type.BOOLEAN_TYPE);
    Code.guarded(
        out,
        () -> {
          out.load(succeeded, Type.BOOLEAN_TYPE);
          out.iconst(mayFail && !method.desc.contains("TimeUnit") ? 1 : 0);
          tell(out, type, "acquired", "(ZZ%sZ)V");
        });
    if (mayFail) {
      out.load(succeeded, Type.BOOLEAN_TYPE);
    }
  }

  private void tell(InstructionAdapter out, ClassNode type, String hook, String descriptor) {
    loadSync(out, type);
    out.iconst(shared ? 1 : 0);
    call(out, hook, descriptor);
  }

  private void loadSync(InstructionAdapter out, ClassNode type) {
    out.load(0, InstructionAdapter.OBJECT_TYPE);
    out.getfield(type.name, "sync", sync());
  }

  /** Calls a static method of {@code WatchedSync}. The descriptor has a slot for the JDK's type. */
  private void call(InstructionAdapter out, String hook, String descriptor) {
    out.invokestatic(family.watchedSync(), hook, descriptor.replace("%s", sync()), false);
  }

  private String sync() {
    return "L" + family.sync() + ";";
  }
}
