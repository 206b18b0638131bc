package com.example.prices;

import io.starvefree.core.Fairness;
import io.starvefree.park.LockGuard;
import io.starvefree.park.LockSnapshot;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.util.HashMap;
import java.util.Map;

/** Bids and asks by symbol. However many threads read it, an update waits only a bounded time. */
@SuppressWarnings("try") // A guard is used only by being closed.
final class PriceBook {
  private final StarveFreeReadWriteLock lock =
      new StarveFreeReadWriteLock(Fairness.standard(), "prices");
  private final Map<String, Long> bids = new HashMap<>();
  private final Map<String, Long> asks = new HashMap<>();

  void update(String symbol, long bid, long ask) {
    try (LockGuard held = lock.writeLock().guard()) {
      bids.put(symbol, bid);
      asks.put(symbol, ask);
    }
  }

  long spread(String symbol) {
    try (LockGuard held = lock.readLock().guard()) {
      return asks.get(symbol) - bids.get(symbol);
    }
  }

  LockSnapshot health() {
    return lock.snapshot();
  }
}
