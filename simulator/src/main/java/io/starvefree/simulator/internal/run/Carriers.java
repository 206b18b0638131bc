package io.starvefree.simulator.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;

/**
 * The real threads of one search. The first runs the search itself, and each run's first thread.
 */
public final class Carriers {
  private final List<Carrier> all = new ArrayList<>();
  private volatile boolean abandoned;

  private Carriers() {}

  /**
   * Runs a search on new carriers, and waits for it.
   *
   * @throws CancellationException if the caller is interrupted, whose flag then stays set
   */
  public static <T> T use(Function<Carriers, T> search) {
    Carriers carriers = new Carriers();
    FutureTask<T> task = new FutureTask<>(() -> carriers.searchAndEnd(search));
    Carrier first = new Carrier(task);
    carriers.all.add(first);
    first.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      carriers.abandoned = true;
      Thread.currentThread().interrupt();
      throw new CancellationException("the simulation was interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException("the simulator broke down", e.getCause());
    }
  }

  private <T> T searchAndEnd(Function<Carriers, T> search) {
    try {
      return search.apply(this);
    } finally {
      for (Carrier carrier : all.subList(1, all.size())) {
        carrier.actor = null;
        carrier.giveTurn();
      }
    }
  }

  Carrier get(int index) {
    if (abandoned && index == 0) {
      throw new CancellationException();
    }
    if (index == all.size()) {
      Carrier carrier = new Carrier(Carriers::serve);
      all.add(carrier);
      carrier.start();
    }
    return all.get(index);
  }

  private static void serve() {
    Carrier self = (Carrier) Thread.currentThread();
    for (self.awaitTurn(); self.actor != null; self.awaitTurn()) {
      self.actor.run.play(self.actor);
    }
  }
}
