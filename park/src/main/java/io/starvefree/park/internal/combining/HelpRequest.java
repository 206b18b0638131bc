package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.platform.Platform;

/**
 * The request for a helper. While one is outstanding it covers every combiner that gives up, so a
 * slow executor is not flooded. It lapses, in case the executor has dropped it, and also when the
 * clock steps back. Racing senders may send two, which does no harm.
 */
final class HelpRequest implements Runnable {
  private final Combiner lock;
  private final Helpers helpers;
  private final long lapseNanos;
  private volatile boolean outstanding;
  private volatile long sentAt;

  HelpRequest(Combiner lock, Helpers helpers, long lapseNanos) {
    this.lock = lock;
    this.helpers = helpers;
    this.lapseNanos = lapseNanos;
  }

  /** Returns false if no helper will come, and the caller must then try for the lock. */
  boolean send() {
    long now = Platform.nanoTime();
    if (outstanding && Math.abs(now - sentAt) < lapseNanos) {
      return true;
    }
    sentAt = now;
    outstanding = true;
    boolean sent = false;
    try {
      sent = helpers.start(this);
      return sent;
    } finally {
      if (!sent) {
        outstanding = false;
      }
    }
  }

  /**
   * As {@link #send}, when a waiter may depend on it. The executor's threads may all be waiters.
   */
  boolean sendToSpare() {
    return helpers.startOnSpare(this);
  }

  @Override
  public void run() {
    outstanding = false;
    lock.helpAsAsked();
  }
}
