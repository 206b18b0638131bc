package io.starvefree.lab.litmus;

import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.own.Javac;
import io.starvefree.lab.own.OwnCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.infra.processors.JCStressTestProcessor;

/**
 * What jcstress needs in order to run a user's test: the runner that its annotation processor
 * writes. It is made afresh from the compiled class, however that was built.
 *
 * @param name what jcstress calls the test
 * @param classPath has the runner first
 */
record Harness(String name, List<Path> classPath) {
  /** jcstress cannot run a class that has no package, so it is given a copy in this one. */
  private static final String STAND_IN_PACKAGE = "unnamed";

  /** Writes the runner into an empty folder. */
  static Harness make(Class<?> test, String usersPath, Path folder, PrintWriter err)
      throws IOException {
    if (!test.isAnnotationPresent(JCStressTest.class) || test.getCanonicalName() == null) {
      throw new UsageException(test.getName() + " is not a jcstress test: it has no @JCStressTest");
    }
    OwnCode.requireCompiler("for jcstress to run " + test.getName());
    String name = test.getCanonicalName();
    if (test.getPackageName().isEmpty()) {
      copyIntoPackage(test, Files.createDirectory(folder.resolve(STAND_IN_PACKAGE)));
      name = STAND_IN_PACKAGE + "." + name;
    }
    List<Path> classPath = new ArrayList<>(List.of(folder));
    classPath.addAll(OwnCode.classPathOf(usersPath));
    new Javac(classPath, folder, err)
        .process(name, new JCStressTestProcessor(), "jcstress cannot run " + test.getName());
    return new Harness(name, classPath);
  }

  /** Copies the test, and every other class with no package that it leads to. */
  private static void copyIntoPackage(Class<?> test, Path folder) throws IOException {
    Deque<String> pending = new ArrayDeque<>(List.of(test.getName()));
    Set<String> seen = new HashSet<>(pending);
    Remapper names =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            if (name.contains("/")) {
              return name;
            }
            if (seen.add(name)) {
              pending.add(name);
            }
            return STAND_IN_PACKAGE + "/" + name;
          }
        };
    while (!pending.isEmpty()) {
      String file = pending.remove() + ".class";
      try (InputStream in = test.getResourceAsStream("/" + file)) {
        if (in != null) {
          ClassWriter copy = new ClassWriter(0);
          new ClassReader(in).accept(new ClassRemapper(copy, names), 0);
          Files.write(folder.resolve(file), copy.toByteArray());
        }
      }
    }
  }
}
