package io.starvefree.lab.bench;

import io.starvefree.lab.workload.Section;
import io.starvefree.lab.workload.Subject;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The cost of taking a free lock and giving it back, with nothing in between. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class UncontendedBenchmark {
  private static final Section NOTHING = Section.of(() -> {});

  @Param("starvefree")
  public String lock;

  private Subject<?> subject;

  @Setup
  public void setUp() {
    subject = Floors.subject(lock);
  }

  @Benchmark
  public long read() {
    return readOnce(subject);
  }

  @Benchmark
  public long write() {
    return writeOnce(subject);
  }

  private static <L> long readOnce(Subject<L> subject) {
    return subject.access().read(subject.readSide(), NOTHING, 0);
  }

  private static <L> long writeOnce(Subject<L> subject) {
    return subject.access().write(subject.writeSide(), NOTHING, 0);
  }
}
