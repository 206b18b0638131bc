package com.example.prices;

import io.starvefree.park.LockSnapshot;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;

/** Feeds a price book while readers flood it, and fails on a torn quote or a broken bound. */
public final class Main {
  private static final int READERS = 6;
  private static final int UPDATES = 500;
  private static final long SPREAD = 5;

  private Main() {}

  /** Runs the feed. */
  public static void main(String[] arguments) throws InterruptedException {
    PriceBook book = new PriceBook();
    book.update("ACME", 0, SPREAD);
    AtomicBoolean open = new AtomicBoolean(true);
    CountDownLatch reading = new CountDownLatch(READERS);
    CompletableFuture<?>[] readers = new CompletableFuture<?>[READERS];
    for (int reader = 0; reader < READERS; reader++) {
      readers[reader] =
          CompletableFuture.runAsync(
              () -> {
                reading.countDown();
                while (open.get()) {
                  if (book.spread("ACME") != SPREAD) {
                    throw new AssertionError("a reader saw half an update");
                  }
                }
              },
              task -> new Thread(task).start());
    }
    reading.await();
    try {
      for (long bid = 1; bid <= UPDATES; bid++) {
        book.update("ACME", bid, bid + SPREAD);
      }
    } finally {
      open.set(false);
    }
    CompletableFuture.allOf(readers).join();

    LockSnapshot health = book.health();
    if (health.mostOvertakes() > health.fairness().maxOvertakes()) {
      throw new AssertionError("the bound was broken: " + health);
    }
    System.out.println(health);
  }
}
