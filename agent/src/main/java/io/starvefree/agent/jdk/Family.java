package io.starvefree.agent.jdk;

import io.starvefree.agent.bridge.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;

/** The classes nested in one of the JDK's locks, and those that the agent adds beside them. */
record Family(Kind kind) {
  private static final String TEMPLATES = "io/starvefree/agent/jdk/template/";

  /** Ends the name of a copy, so that tools which look for the JDK's name still find it. */
  private static final String COPY = "$Watched";

  String sync() {
    return nested("Sync");
  }

  String watchedSync() {
    return nested("WatchedSync");
  }

  String swappedSync() {
    return nested("SwappedSync");
  }

  /** Gives the class that has this lock's waiting loop, which differs between JDKs. */
  Class<?> synchroniser() throws ClassNotFoundException {
    return Class.forName(sync().replace('/', '.')).getSuperclass();
  }

  /** Defines and initialises the added classes. */
  void define() throws IOException, ReflectiveOperationException {
    Module agent = Family.class.getModule();
    Map<String, String> names =
        Map.of(
            TEMPLATES + "WatchedSync", watchedSync(),
            TEMPLATES + "SwappedSync", swappedSync(),
            TEMPLATES + "Jdk$Sync", sync(),
            TEMPLATES + "Jdk$FairSync", nested("FairSync"),
            TEMPLATES + "Jdk$NonfairSync", nested("NonfairSync"),
            TEMPLATES + "Jdk$FairCopy", nested("FairSync") + COPY,
            TEMPLATES + "Jdk$NonfairCopy", nested("NonfairSync") + COPY);
    List<Class<?>> added = new ArrayList<>();
    added.add(define(BootLoader.bytesOf(agent, TEMPLATES + "WatchedSync"), names));
    added.add(define(BootLoader.bytesOf(agent, TEMPLATES + "SwappedSync"), names));
    // These two are final, so a watched lock runs a copy of the running JDK's own code.
    for (String original : new String[] {nested("FairSync"), nested("NonfairSync")}) {
      byte[] source = BootLoader.bytesOf(Object.class.getModule(), original);
      added.add(define(source, Map.of(original, original + COPY, sync(), watchedSync())));
    }
    // Last, because verifying one of them loads the others.
    for (Class<?> type : added) {
      Class.forName(type.getName(), true, null);
    }
  }

  private static Class<?> define(byte[] source, Map<String, String> names)
      throws ReflectiveOperationException {
    ClassNode renamed = new ClassNode();
    new ClassReader(source)
        .accept(new ClassRemapper(renamed, new SimpleRemapper(Opcodes.ASM9, names)), 0);
    renamed.nestHostClass = null;
    renamed.innerClasses.clear();
    ClassWriter writer = new ClassWriter(0);
    renamed.accept(writer);
    return BootLoader.define(writer.toByteArray());
  }

  private String nested(String name) {
    return Type.getInternalName(kind.type()) + "$" + name;
  }
}
