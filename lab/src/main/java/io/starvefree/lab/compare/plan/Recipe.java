package io.starvefree.lab.compare.plan;

import io.starvefree.lab.workload.Shape;
import java.util.Collection;
import java.util.List;

/**
 * A load whose work is still given as times, so that it is the same on every machine. For that
 * reason too, a service has no rate, and is searched for its highest.
 */
public record Recipe(Shape shape, int threads, int writePercent, String hold, String think) {

  public static List<Cell> cells(Collection<Recipe> recipes, double nanosPerRound) {
    return recipes.stream()
        .map(
            load ->
                new Cell(
                    load.threads(),
                    load.writePercent(),
                    Effort.parse("--hold", load.hold(), nanosPerRound),
                    Effort.parse("--think", load.think(), nanosPerRound),
                    load.shape()))
        .map(cell -> cell.isService() ? cell.searching(cell.usualLimitNanos()) : cell)
        .toList();
  }
}
