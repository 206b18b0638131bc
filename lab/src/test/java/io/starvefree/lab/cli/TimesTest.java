package io.starvefree.lab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "15ns,15",
    "1US,1000",
    "1µs,1000",
    "500ms,500000000",
    "1.5s,1500000000",
    "2m,120000000000"
  })
  void reads(String text, long nanos) {
    assertEquals(Duration.ofNanos(nanos), Times.parse(text));
  }

  @ParameterizedTest
  @CsvSource({"0,0", "15,15ns", "999.6,1us", "12345,12.3us", "999999,1ms", "2.5e9,2.5s"})
  void writes(double nanos, String text) {
    assertEquals(text, Times.format(nanos));
  }
}
