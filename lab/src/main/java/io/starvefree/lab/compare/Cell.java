package io.starvefree.lab.compare;

import io.starvefree.lab.workload.Mix;

/** One load under which every lock is measured. */
record Cell(int threads, int writePercent, Effort hold, Effort think) {

  Mix mix() {
    return new Mix(writePercent, hold.rounds(), think.rounds());
  }

  String describe() {
    return describeThreads()
        + ", "
        + writePercent
        + "% writes, hold "
        + hold.describe()
        + ", think "
        + think.describe();
  }

  String describeThreads() {
    return threads + (threads == 1 ? " thread" : " threads");
  }
}
