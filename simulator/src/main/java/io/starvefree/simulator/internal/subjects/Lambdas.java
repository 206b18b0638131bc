package io.starvefree.simulator.internal.subjects;

import io.starvefree.simulator.Simulator;
import io.starvefree.simulator.internal.load.World;
import io.starvefree.simulator.internal.run.Run;
import io.starvefree.simulator.internal.search.Subject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.util.Arrays;

/** Carries a user's code into a world. */
public final class Lambdas {
  /** Gives a world's own copy of an experiment. */
  public interface Copier {
    Simulator.Experiment copyInto(World world) throws Exception;
  }

  private Lambdas() {}

  public static Subject subject(Simulator.Scenario scenario) {
    byte[] stored = serialise(scenario);
    return new Subject() {
      @Override
      public Run.Main prepare(World world) throws IOException, ClassNotFoundException {
        Simulator.Scenario copy = (Simulator.Scenario) deserialise(stored, world);
        return self -> {
          copy.run();
          return "";
        };
      }

      @Override
      public boolean hasOutcomes() {
        return false;
      }
    };
  }

  public static Subject subject(Simulator.Experiment experiment) {
    Copier copier = copierOf(experiment);
    return world -> {
      Simulator.Experiment copy = copier.copyInto(world);
      return self -> String.valueOf(copy.run());
    };
  }

  public static Copier copierOf(Simulator.Experiment experiment) {
    byte[] stored = serialise(experiment);
    return world -> (Simulator.Experiment) deserialise(stored, world);
  }

  public static Copier constructorOf(Class<?> type) {
    return world -> {
      if (Arrays.stream(type.getDeclaredConstructors())
          .noneMatch(made -> made.getParameterCount() == 0)) {
        throw new IllegalArgumentException(
            type.getName() + " has no constructor without arguments");
      }
      Constructor<?> constructor = world.versionOf(type.getName()).getDeclaredConstructor();
      constructor.setAccessible(true);
      return () -> constructor.newInstance();
    };
  }

  private static byte[] serialise(Serializable code) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Copying(bytes)) {
      out.writeObject(code);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "the code captures a "
              + e.getMessage()
              + ", which cannot be copied into the simulator;"
              + " make it inside the lambda, and call only static methods of the test",
          e);
    }
    return bytes.toByteArray();
  }

  /** Refuses a real lock or atomic variable, which simulated code cannot use. */
  private static final class Copying extends ObjectOutputStream {
    Copying(OutputStream out) throws IOException {
      super(out);
    }

    @Override
    protected void annotateClass(Class<?> type) throws IOException {
      if (World.hasCopyOf(type)) {
        throw new NotSerializableException(type.getName());
      }
    }
  }

  private static Object deserialise(byte[] stored, World world)
      throws IOException, ClassNotFoundException {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(stored)) {
          @Override
          protected ObjectStreamClass readClassDescriptor()
              throws IOException, ClassNotFoundException {
            // Rewriting can change a default serialVersionUID, and leaves the fields as they are.
            ObjectStreamClass written = super.readClassDescriptor();
            ObjectStreamClass own = ObjectStreamClass.lookup(resolveClass(written));
            return own == null ? written : own;
          }

          @Override
          protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
            return Class.forName(type.getName(), false, world);
          }
        }) {
      return in.readObject();
    }
  }
}
