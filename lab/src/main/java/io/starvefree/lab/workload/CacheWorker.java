package io.starvefree.lab.workload;

import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The cache: a read gets a random key from a {@link TreeMap}, and a write removes and puts it. */
final class CacheWorker extends ProgramWorker<CacheWorker.Cache> {
  /** Boxed once, so that a read allocates nothing. */
  private static final List<Integer> KEYS = Load.several(Shape.KEYS, Integer::valueOf);

  private long key;
  private long writes;
  long s00, s01, s02, s03, s04, s05, s06, s07, s08, s09, s10, s11, s12, s13, s14, s15;

  private CacheWorker(List<Stripe<?, Cache>> stripes, Mix mix, int index) {
    super(stripes, mix, index);
  }

  /** A value starts as its key and grows by the number of keys with each write. */
  static Load load(Supplier<Subject<?>> locks, int count, Mix mix, int threads) {
    List<Stripe<?, Cache>> stripes =
        Load.several(count, index -> Stripe.of(locks.get(), new Cache(index, count)));
    List<CacheWorker> workers = Load.several(threads, at -> new CacheWorker(stripes, mix, at));
    return new Load(
        workers,
        () -> holds(stripes, workers.stream().mapToLong(worker -> worker.writes).sum()),
        "the cache lost a key or a write");
  }

  private static boolean holds(List<Stripe<?, Cache>> stripes, long writes) {
    long found = 0;
    for (Integer key : KEYS) {
      Long value = stripes.get(key % stripes.size()).data.get(key);
      if (value == null) {
        return false;
      }
      found += value / Shape.KEYS;
    }
    return found == writes;
  }

  @Override
  long useLock(long state) {
    key = rollBelow(Shape.KEYS);
    turnTo((int) key);
    return rollsWrite() ? stripe.write(this, state) : stripe.read(this, state);
  }

  @Override
  public long read(long state) {
    Long value = stripe.data.get(KEYS.get((int) key));
    if (value == null || value % Shape.KEYS != key || !stripe.data.isWhole()) {
      report("a read of the cache saw a write in progress");
    }
    return Work.spin(state, holdRounds);
  }

  @Override
  public long write(long state) {
    Integer boxed = KEYS.get((int) key);
    try {
      Long value = stripe.data.isWhole() ? stripe.data.remove(boxed) : null;
      long next = Work.spin(state, holdRounds);
      if (value != null && stripe.data.put(boxed, value + Shape.KEYS) == null) {
        writes++;
        return next;
      }
    } catch (RuntimeException expected) {
      // Only a tree that two threads have changed at once throws, which is reported below.
    }
    report("two writes to the cache overlapped");
    return state;
  }

  /** One stripe's share of the keys. */
  static final class Cache extends TreeMap<Integer, Long> {
    private static final long serialVersionUID = 1L;

    private final int keys;

    Cache(int stripe, int stripes) {
      for (int key = stripe; key < Shape.KEYS; key += stripes) {
        put(KEYS.get(key), (long) key);
      }
      keys = size();
    }

    /**
     * False in the middle of a write to any key. The size lies beside the root, so this is free.
     */
    boolean isWhole() {
      return size() == keys;
    }
  }
}
