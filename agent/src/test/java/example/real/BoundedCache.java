package example.real;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.ThreadLocalRandom;

/** Sixteen threads look up keys in a Caffeine cache that has room for a tenth of them. */
public final class BoundedCache {
  private static final int ROOM = 10_000;

  private BoundedCache() {}

  public static void main(String[] args) throws Exception {
    Cache<Integer, Integer> cache = Caffeine.newBuilder().maximumSize(ROOM).build();
    Load.Operation lookUp =
        number -> {
          int key = ThreadLocalRandom.current().nextInt(10 * ROOM);
          if (cache.get(key, absent -> -absent) != -key) {
            throw new IllegalStateException("the wrong value for " + key);
          }
        };
    int done = Load.run(16, Integer.parseInt(args[0]), lookUp);
    cache.cleanUp();
    System.out.println(cache.estimatedSize() <= ROOM ? done : -1);
  }
}
