package io.starvefree.simulator.internal.hooks;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * This class is loaded twice. As it is, it handles the JDK's real containers. Rewritten, it handles
 * the copies. What it makes cannot be changed, since a change would not reach the original.
 */
public final class Containers implements Packer {
  public Containers() {}

  @Override
  public @Nullable Object @Nullable [] unpack(String kind, Object whole) {
    return switch (kind) {
      case "Collection", "List", "Set" -> ((Collection<?>) whole).toArray();
      case "Optional" -> new Object[] {((Optional<?>) whole).orElse(null)};
      case "Map" ->
          ((Map<?, ?>) whole)
              .entrySet().stream()
                  .<Object>flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                  .toArray();
      case "Stream", "IntStream", "LongStream", "DoubleStream" ->
          new Object[] {((BaseStream<?, ?>) whole).spliterator()};
      default -> null;
    };
  }

  @Override
  public Object pack(String kind, @Nullable Object[] parts) {
    return switch (kind) {
      case "Collection", "List" -> Collections.unmodifiableList(Arrays.asList(parts));
      case "Set" -> Collections.unmodifiableSet(new LinkedHashSet<>(Arrays.asList(parts)));
      case "Optional" -> Optional.ofNullable(parts[0]);
      case "Map" -> map(parts);
      default -> stream(kind, (Spliterator<?>) Objects.requireNonNull(parts[0]));
    };
  }

  private static Object map(@Nullable Object[] keysAndValues) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return Collections.unmodifiableMap(map);
  }

  private static Object stream(String kind, Spliterator<?> source) {
    return switch (kind) {
      case "IntStream" -> StreamSupport.intStream((Spliterator.OfInt) source, false);
      case "LongStream" -> StreamSupport.longStream((Spliterator.OfLong) source, false);
      case "DoubleStream" -> StreamSupport.doubleStream((Spliterator.OfDouble) source, false);
      default -> StreamSupport.stream(source, false);
    };
  }
}
