package io.starvefree.lab.bench;

import io.starvefree.lab.workload.Client;
import io.starvefree.lab.workload.Mix;
import io.starvefree.lab.workload.SharedPair;
import io.starvefree.lab.workload.Subject;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** The standard workload: the operation that {@code compare} measures, under JMH's harness. */
@SuppressWarnings("NullAway.Init") // JMH calls each setUp first.
public class WorkloadBenchmark {

  /** The lock and its data. */
  @State(Scope.Benchmark)
  public static class Shared {
    @Param("starvefree")
    public String lock;

    @Param("10")
    public int writePercent;

    private final List<Client<?>> clients = new CopyOnWriteArrayList<>();
    private final SharedPair pair = new SharedPair();
    private Subject<?> subject;

    @Setup
    public void setUp() {
      subject = Floors.subject(lock);
    }

    @TearDown
    public void checkExclusion() {
      if (!Client.wereExcluded(clients, pair)) {
        throw new IllegalStateException("a writer shared " + lock + " with another thread");
      }
    }
  }

  /** One thread's client. */
  @State(Scope.Thread)
  public static class Own {
    private Client<?> client;

    @Setup
    public void setUp(Shared shared, ThreadParams thread) {
      Mix mix = Mix.standard(shared.writePercent);
      client = Client.untimed(shared.subject, shared.pair, mix, thread.getThreadIndex());
      shared.clients.add(client);
    }
  }

  @Benchmark
  public void operate(Own own) {
    own.client.operate();
  }
}
