package io.starvefree.tests.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.tests.support.Collected;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * A map with weak values must not make a second lock for a key while a side of the first is kept.
 */
@SuppressWarnings("ReachabilityFenceUsage") // A failed assertion needs no fence.
class WeakCacheTest {
  @Test
  void eachSideKeepsItsLockReachable() {
    Map<String, Reference<?>> cache = new HashMap<>();
    List<Lock> kept = new ArrayList<>();
    for (Primitive primitive : Primitives.where(p -> p.kind().hasReadSide())) {
      cache.put(primitive + ", read", keep(primitive, ReadWriteLock::readLock, kept));
      cache.put(primitive + ", write", keep(primitive, ReadWriteLock::writeLock, kept));
      if (primitive.kind() == Kind.PARK_READ_WRITE) {
        cache.put(
            primitive + ", upgradable",
            keep(primitive, lock -> ((StarveFreeReadWriteLock) lock).upgradableReadLock(), kept));
      }
    }
    assertTrue(Collected.soon(new WeakReference<>(new Object())));
    cache.values().removeIf(lock -> !lock.refersTo(null));
    assertEquals(Set.of(), cache.keySet(), "collected");
    Reference.reachabilityFence(kept);
  }

  private static Reference<?> keep(
      Primitive primitive, Function<ReadWriteLock, Lock> side, List<Lock> kept) {
    ReadWriteLock lock = (ReadWriteLock) primitive.factory().get();
    kept.add(side.apply(lock));
    return new WeakReference<>(lock);
  }
}
