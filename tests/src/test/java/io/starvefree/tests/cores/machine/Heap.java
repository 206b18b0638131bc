package io.starvefree.tests.cores.machine;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.SplittableRandom;

/** Gives each object its cache lines, and a hash code. Every object starts a line of its own. */
final class Heap {
  private final IdentityHashMap<Object, CacheLine[]> lines = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> hashCodes = new IdentityHashMap<>();
  private final SplittableRandom random = new SplittableRandom(0);

  CacheLine lineAt(Object object, long offset, int core) {
    int index = (int) (offset / CacheLine.BYTES);
    CacheLine[] own = lines.get(object);
    if (own == null || index >= own.length) {
      own = own == null ? new CacheLine[index + 1] : Arrays.copyOf(own, index + 1);
      lines.put(object, own);
    }
    if (own[index] == null) {
      own[index] = new CacheLine(core);
    }
    return own[index];
  }

  int hashCodeOf(Object object) {
    return hashCodes.computeIfAbsent(object, unused -> random.nextInt(Integer.MAX_VALUE));
  }
}
