package io.starvefree.spin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.ClassLayout;
import org.openjdk.jol.info.FieldLayout;
import org.openjdk.jol.info.GraphLayout;

/** Hot words that different threads write share no cache line, as this JVM lays them out. */
class PaddingTest {
  private static final int PADDING = 128;

  @ParameterizedTest
  @ValueSource(classes = {PaddedLong.class, PaddedReference.class, McsNode.class})
  void nothingButPaddingIsNearTheHotWord(Class<?> type) {
    ClassLayout layout = ClassLayout.parseClass(type);
    var hot = layout.fields().stream().filter(field -> isIn(field, Padded.Word.class)).toList();
    assertEquals(2, hot.size());
    long start = hot.get(0).offset();
    long end = hot.get(1).offset() + hot.get(1).size();

    assertTrue(start - layout.headerSize() >= PADDING, layout::toPrintable);
    assertTrue(layout.instanceSize() - end >= PADDING, layout::toPrintable);
    for (FieldLayout field : layout.fields()) {
      assertTrue(!isIn(field, type) || field.offset() - end >= PADDING, layout::toPrintable);
    }
  }

  static Stream<Arguments> hotWords() {
    return Stream.of(
        Arguments.of(new BackoffLock(), 1),
        Arguments.of(new TicketLock(), 2),
        Arguments.of(new TicketSemaphore(1), 2),
        Arguments.of(new FlagSemaphore(1), 3),
        Arguments.of(new McsLock(), 4),
        Arguments.of(new PhaseFairReadWriteLock(), 5));
  }

  @ParameterizedTest
  @MethodSource("hotWords")
  void eachHotWordHasACellOfItsOwn(Object primitive, int hotWords) {
    var counts = GraphLayout.parseInstance(primitive).getClassCounts();
    assertEquals(hotWords, counts.count(PaddedLong.class) + counts.count(PaddedReference.class));
  }

  private static boolean isIn(FieldLayout field, Class<?> type) {
    return field.hostClass().endsWith(type.getSimpleName());
  }
}
