package io.starvefree.lab.compare.plan;

import com.google.gson.annotations.JsonAdapter;
import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.workload.Mix;
import io.starvefree.lab.workload.RequestKind;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Workload;
import java.util.Objects;

/**
 * One load under which locks are measured.
 *
 * @param threads not counting the one that comes now and then in a request load
 * @param sleepNanos the time between operations that uses no processor
 * @param rate the operations that fall due in a second; zero in a closed loop, and in a search
 * @param limitNanos in a search for a service's highest rate, the 99th percentile to stay under;
 *     otherwise zero
 */
public record Cell(
    int threads,
    @JsonAdapter(Percent.class) double writePercent,
    Effort hold,
    Effort think,
    Shape shape,
    long sleepNanos,
    long rate,
    long limitNanos) {

  /** Describes a closed loop with no sleep. */
  public Cell(int threads, double writePercent, Effort hold, Effort think, Shape shape) {
    this(threads, writePercent, hold, think, shape, 0, 0, 0);
  }

  /** Gives this load with a sleep between its operations. */
  public Cell sleeping(long nanos) {
    return new Cell(threads, writePercent, hold, think, shape, nanos, rate, limitNanos);
  }

  /** Gives this load with no reads. */
  public Cell onlyWriting() {
    return new Cell(threads, 100, hold, think, shape, sleepNanos, rate, limitNanos);
  }

  /** Gives this load at a fixed rate. */
  public Cell at(long perSecond) {
    return new Cell(threads, writePercent, hold, think, shape, sleepNanos, perSecond, 0);
  }

  /** Gives the search for this service's highest rate under a limit. */
  public Cell searching(long nanos) {
    return new Cell(threads, writePercent, hold, think, shape, sleepNanos, 0, nanos);
  }

  /** Gives the limit of a search whose user sets none: 10 ms, or more for slow requests. */
  public long usualLimitNanos() {
    return Math.max(10_000_000, 10 * operationNanos());
  }

  /** Gives the time of an operation that never has to wait. */
  public long operationNanos() {
    return hold.nanos() + think.nanos() + sleepNanos;
  }

  public boolean isService() {
    return shape.workload() == Workload.SERVICE;
  }

  public boolean isSearch() {
    return limitNanos > 0;
  }

  public Mix mix() {
    return new Mix(writePercent, hold.rounds(), think.rounds(), sleepNanos);
  }

  public boolean isProgram() {
    return shape.workload() != Workload.LOOP;
  }

  public boolean isRequest() {
    return shape.workload() == Workload.REQUEST;
  }

  /** Gives the command that runs this load alone. */
  public String command() {
    Workload workload = shape.workload();
    RequestKind request = shape.request();
    return "compare --workload "
        + workload.label()
        + (request == null ? "" : " --request " + request.label())
        + (shape.primitive() == null ? "" : " --kind " + shape.primitive().label())
        + (workload == Workload.QUEUE
            ? " --producers "
                + shape.producers()
                + " --consumers "
                + shape.consumers()
                + " --capacity "
                + shape.capacity()
            : " --threads " + threads)
        + (mixesReadsAndWrites(shape) ? " --write-percent " + Percent.format(writePercent) : "")
        + (shape.permits() > 0 ? " --permits " + shape.permits() : "")
        + (shape.stripes() > 1 ? " --stripes " + shape.stripes() : "")
        + (shape.skewed() ? " --skewed" : "")
        + " --hold "
        + Times.argument(hold.nanos())
        + " --think "
        + Times.argument(think.nanos())
        + (sleepNanos > 0 ? " --sleep " + Times.argument(sleepNanos) : "")
        + (rate > 0 ? " --rate " + rate : "")
        + (isSearch() ? " --limit " + Times.argument(limitNanos) : "");
  }

  /** Tells whether a load's share of writes can be chosen. */
  public static boolean mixesReadsAndWrites(Shape shape) {
    return shape.request() == null && shape.kind() == Kind.READ_WRITE;
  }

  public String describe() {
    String writes = ", " + Percent.format(writePercent) + "% writes";
    String stripes = shape.stripes() > 1 ? " on " + shape.stripes() + " locks" : "";
    String load =
        switch (shape.workload()) {
          case LOOP -> describeThreads() + writes;
          case CACHE -> "cache: " + describeThreads() + stripes + writes;
          case MUTEX ->
              "mutex: "
                  + describeThreads()
                  + stripes
                  + (shape.skewed() ? ", the low ones hottest" : "");
          case QUEUE ->
              "queue: "
                  + plural(shape.producers(), "producer")
                  + " and "
                  + plural(shape.consumers(), "consumer")
                  + ", capacity "
                  + shape.capacity();
          case POOL -> "pool: " + describeThreads() + " on " + plural(shape.permits(), "permit");
          case REQUEST -> "request: " + describeRequest();
          case SERVICE ->
              "service: "
                  + describeThreads()
                  + describePrimitive()
                  + (mixesReadsAndWrites(shape) ? writes : "");
        };
    return load
        + ", hold "
        + hold.describe()
        + ", think "
        + think.describe()
        + (sleepNanos > 0 ? ", sleep " + Times.format((double) sleepNanos) : "")
        + (rate > 0 ? ", " + Numbers.count((double) rate) + " a second" : "");
  }

  private String describePrimitive() {
    Kind primitive = shape.primitive();
    return primitive == null
        ? ""
        : switch (primitive) {
          case MUTEX -> " on a mutex";
          case READ_WRITE -> " on a reader-writer lock";
          case SEMAPHORE -> " on " + plural(shape.permits(), "permit");
        };
  }

  private String describeRequest() {
    return switch (Objects.requireNonNull(shape.request())) {
      case MUTEX -> "a mutex beside " + plural(threads, "busy thread");
      case READ -> "a read beside " + plural(threads, "busy writer");
      case WRITE -> "a write beside " + plural(threads, "busy reader");
      case POOL -> "a pool's one item beside " + plural(threads, "busy borrower");
      case SEMAPHORE ->
          "a permit beside "
              + plural(threads, "busy thread")
              + " on "
              + plural(shape.permits(), "permit");
    };
  }

  String describeThreads() {
    return plural(threads, "thread");
  }

  public static String plural(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
