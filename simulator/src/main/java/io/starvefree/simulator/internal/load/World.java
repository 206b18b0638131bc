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
  }

  /** Whether simulated code uses a copy of this class of the JDK's, and not the class itself. */
  public static boolean hasCopyOf(Class<?> type) {
    return Names.isCopied(type.getName().replace('.', '/'));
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
