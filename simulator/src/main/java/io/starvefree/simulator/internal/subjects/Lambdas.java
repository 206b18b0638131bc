package io.starvefree.simulator.internal.subjects;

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
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Carries a user's code into a world. */
public final class Lambdas {
  /** Gives a world's own copy of some code. */
  public interface Copier {
    Callable<@Nullable Object> copyInto(World world) throws Exception;
  }

  /** Runs code that has no result. */
  public interface Runner<T> {
    void run(T code) throws Exception;
  }

  /** Runs code for its result. */
  public interface Caller<T> {
    @Nullable Object call(T code) throws Exception;
  }

  private Lambdas() {}

  public static <T extends Serializable> Subject withoutOutcomes(T code, Runner<T> runner) {
    Copier copier =
        copierOf(
            code,
            copy -> {
              runner.run(copy);
              return "";
            });
    return new Subject() {
      @Override
      public Run.Main prepare(World world) throws Exception {
        return withOutcomes(copier).prepare(world);
      }

      @Override
      public boolean hasOutcomes() {
        return false;
      }
    };
  }

  public static Subject withOutcomes(Copier copier) {
    return world -> {
      Callable<@Nullable Object> copy = copier.copyInto(world);
      return self -> String.valueOf(copy.call());
    };
  }

  /** Copies code whose type {@code T} is shared with every world. */
  public static <T extends Serializable> Copier copierOf(T code, Caller<T> caller) {
    byte[] stored = serialise(code);
    return world -> {
      @SuppressWarnings("unchecked") // It was written as a T.
      T copy = (T) deserialise(stored, world);
      return () -> caller.call(copy);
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
            return world.versionOf(type.getName());
          }
        }) {
      return in.readObject();
    }
  }
}
