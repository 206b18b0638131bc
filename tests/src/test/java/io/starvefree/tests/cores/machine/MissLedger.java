package io.starvefree.tests.cores.machine;

import java.lang.reflect.Array;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up the time that threads have spent on cache misses, by the field that they wanted. */
public final class MissLedger {
  /** The misses on one field, or on the elements of the arrays of one type and length. */
  public record Entry(String name, long misses, double time) {}

  private record Place(Class<?> type, boolean isStatic, long offsetOrLength) {
    static Place of(Object object, long offset) {
      if (object instanceof Class<?> declarer) {
        return new Place(declarer, true, offset);
      }
      Class<?> type = object.getClass();
      return new Place(type, false, type.isArray() ? Array.getLength(object) : offset);
    }

    String name() {
      return type.isArray()
          ? Layout.shortName(type.getComponentType()) + "[" + offsetOrLength + "]"
          : Layout.nameAt(type, isStatic, offsetOrLength);
    }
  }

  private static final class Total {
    long misses;
    double time;
  }

  private final Map<Place, Total> totals = new LinkedHashMap<>();

  void add(Object object, long offset, double time) {
    Total total = totals.computeIfAbsent(Place.of(object, offset), unused -> new Total());
    total.misses++;
    total.time += time;
  }

  /** The entries, with the costliest first. Subclasses share the entry of an inherited field. */
  List<Entry> entries() {
    Map<String, Entry> byName = new LinkedHashMap<>();
    totals.forEach(
        (place, total) -> {
          Entry entry = new Entry(place.name(), total.misses, total.time);
          byName.merge(entry.name(), entry, MissLedger::sum);
        });
    return byName.values().stream()
        .sorted(Comparator.comparingDouble(Entry::time).reversed())
        .toList();
  }

  private static Entry sum(Entry first, Entry second) {
    return new Entry(first.name(), first.misses() + second.misses(), first.time() + second.time());
  }
}
