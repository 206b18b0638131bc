package io.starvefree.lab.compare;

import io.starvefree.lab.workload.Mix;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Workload;

/** One load under which locks are measured. */
record Cell(int threads, int writePercent, Effort hold, Effort think, Shape shape) {

  Mix mix() {
    return new Mix(writePercent, hold.rounds(), think.rounds());
  }

  boolean isProgram() {
    return shape.workload() != Workload.LOOP;
  }

  String describe() {
    String writes = ", " + writePercent + "% writes";
    String stripes = shape.stripes() > 1 ? " on " + shape.stripes() + " locks" : "";
    String load =
        switch (shape.workload()) {
          case LOOP -> describeThreads() + writes;
          case CACHE -> "cache: " + describeThreads() + stripes + writes;
          case MUTEX -> "mutex: " + describeThreads() + stripes;
          case QUEUE ->
              "queue: "
                  + plural(shape.producers(), "producer")
                  + " and "
                  + plural(shape.consumers(), "consumer")
                  + ", capacity "
                  + shape.capacity();
          case POOL -> "pool: " + describeThreads() + " on " + plural(shape.permits(), "permit");
        };
    return load + ", hold " + hold.describe() + ", think " + think.describe();
  }

  String describeThreads() {
    return plural(threads, "thread");
  }

  private static String plural(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
