package io.starvefree.lab.compare.measure;

import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Settings;
import java.util.List;

/** What one child JVM is to measure. It answers each pass, in order, with a {@link Measurement}. */
record Job(LockChoice lock, Settings settings, List<Pass> passes) {

  /** One measurement of a cell, with or without clock reads around each wait. */
  record Pass(Cell cell, boolean timed) {}
}
