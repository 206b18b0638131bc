package io.starvefree.agent.meter;

import io.starvefree.agent.Options;
import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Kind;
import java.util.concurrent.atomic.AtomicReference;

/** Waits in a shutdown hook, and only then sums up, as the agent's own hook does if it is late. */
public final class DuringShutdown {
  private DuringShutdown() {}

  public static void main(String[] args) {
    Places places = new Places(Options.parse(""));
    Place place =
        places.probeFor(new Site("Till", "open", "Till.java", 1, null), Kind.MUTEX, false);
    Carrier lock = new PlacesTest.FakeLock(new AtomicReference<>(place));
    place.waitBegins(lock, false).end(true);
    Runnable hook =
        () -> {
          long before = places.findings().losses().get(0).lostNanos();
          place.waitBegins(lock, false).end(true);
          Places.Findings after = places.findings();
          System.out.print(after.rows().get(0).waits().count() + " ");
          System.out.print(after.losses().get(0).lostNanos() - before);
        };
    Runtime.getRuntime().addShutdownHook(new Thread(hook));
  }
}
