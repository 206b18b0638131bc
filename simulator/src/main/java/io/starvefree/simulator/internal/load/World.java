package io.starvefree.simulator.internal.load;

import io.starvefree.simulator.internal.run.Copies;
import io.starvefree.simulator.internal.run.Program;

/**
 * A loader of rewritten classes, with static fields of their own. Only the JDK and the simulator's
 * machinery are shared with the rest of the JVM.
 */
public final class World extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  public final Program program;

  private final Rewriter rewriter;

  public World(Rewriter rewriter, int processors) {
    super("simulated", World.class.getClassLoader());
    this.rewriter = rewriter;
    program = new Program(this, rewriter::isGuarded, processors);
    setDefaultAssertionStatus(true);
    setPackageAssertionStatus(Copies.PREFIX + "java", false);
    setPackageAssertionStatus(Copies.PREFIX + "jdk", false);
    // On the module path, rewritten code could not otherwise call the simulator's hooks.
    Module simulator = World.class.getModule();
    if (simulator.isNamed()) {
      simulator.addReads(getUnnamedModule());
      simulator.getPackages().forEach(name -> simulator.addExports(name, getUnnamedModule()));
    }
  }

  /** Whether it is a class of {@code java.util.concurrent}, of which simulated code uses a copy. */
  public static boolean hasCopyOf(Class<?> type) {
    return type.getName().startsWith("java.util.concurrent.")
        && Names.isCopied(type.getName().replace('.', '/'));
  }

  /** This world's version of a class. */
  public Class<?> versionOf(String binaryName) throws ClassNotFoundException {
    String mapped = Names.INSTANCE.mapType(binaryName.replace('.', '/'));
    return Class.forName(mapped.replace('/', '.'), false, this);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    String internal = name.replace('.', '/');
    if (!Names.isRewritten(internal)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] bytes =
          rewriter
              .rewritten(Names.original(internal))
              .orElseThrow(() -> new ClassNotFoundException(name));
      return defineClass(name, bytes, 0, bytes.length);
    }
  }
}
