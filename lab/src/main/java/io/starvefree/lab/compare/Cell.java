package io.starvefree.lab.compare;

import com.google.gson.annotations.JsonAdapter;
import io.starvefree.lab.workload.Mix;
import io.starvefree.lab.workload.Request;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Workload;
import java.util.Objects;

/** One load under which locks are measured. The threads do not include a request's own. */
record Cell(
    int threads,
    @JsonAdapter(Percent.class) double writePercent,
    Effort hold,
    Effort think,
    Shape shape) {

  Mix mix() {
    return new Mix(writePercent, hold.rounds(), think.rounds());
  }

  boolean isProgram() {
    return shape.workload() != Workload.LOOP;
  }

  boolean isRequest() {
    return shape.workload() == Workload.REQUEST;
  }

  /** Gives the command that runs this load alone. */
  String command() {
    Workload workload = shape.workload();
    Request request = shape.request();
    return "compare --workload "
        + workload.label()
        + (request == null ? "" : " --request " + request.label())
        + (workload == Workload.QUEUE
            ? " --producers "
                + shape.producers()
                + " --consumers "
                + shape.consumers()
                + " --capacity "
                + shape.capacity()
            : " --threads " + threads)
        + (workload == Workload.LOOP || workload == Workload.CACHE
            ? " --write-percent " + Percent.format(writePercent)
            : "")
        + (shape.permits() > 0 ? " --permits " + shape.permits() : "")
        + (shape.stripes() > 1 ? " --stripes " + shape.stripes() : "")
        + (shape.skewed() ? " --skewed" : "")
        + " --hold "
        + hold.argument()
        + " --think "
        + think.argument();
  }

  String describe() {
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
        };
    return load + ", hold " + hold.describe() + ", think " + think.describe();
  }

  private String describeRequest() {
    return switch (Objects.requireNonNull(shape.request())) {
      case MUTEX -> "a mutex beside " + plural(threads, "busy thread");
      case READ -> "a read beside " + plural(threads, "busy writer");
      case WRITE -> "a write beside " + plural(threads, "busy reader");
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

  static String plural(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
