package io.starvefree.tests.cores.rewriting;

import java.util.regex.Pattern;

/**
 * Loads rewritten classes for one run, so that each run starts with fresh static fields. The JDK
 * and the model itself are shared, and not rewritten.
 */
public final class RewritingLoader extends ClassLoader {
  private static final Pattern SHARED =
      Pattern.compile("(java|javax|jdk|sun|io\\.starvefree\\.tests\\.cores)\\..*");

  private final Rewriter rewriter;
  private final Class<?> entrance;

  private RewritingLoader(Rewriter rewriter, Class<?> entrance) {
    super(RewritingLoader.class.getClassLoader());
    this.rewriter = rewriter;
    this.entrance = entrance;
  }

  /**
   * Loads a rewritten copy of one of the model's classes, through which rewritten locks can be
   * reached. The classes of the last such call must not run again.
   */
  public static Class<?> freshCopyOf(Class<?> entrance, Rewriter rewriter) {
    RewritingLoader loader = new RewritingLoader(rewriter, entrance);
    Charges.variables = new Variables(loader, rewriter);
    try {
      return loader.loadClass(entrance.getName());
    } catch (ClassNotFoundException e) {
      throw new LinkageError("cannot read " + entrance, e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    boolean isEntrance = (name + "$").startsWith(entrance.getName() + "$");
    if (!isEntrance && SHARED.matcher(name).matches()) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] bytes = rewriter.classFile(name.replace('.', '/'));
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }
}
