package io.starvefree.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @Test
  void readsWhatPeopleType() {
    assertEquals(new Options(null, List.of(), "starvefree-locks.json", 0), Options.parse(""));
    assertEquals(
        new Options(
            Mode.JDK_FAIR, List.of("a.b", "C.java:3", "d.E.<init>(E.java:9)"), "x=1.json", 0),
        Options.parse(
            "locks=JDK-Fair, only=a.b.*+C.java:3,only=d.E.<init>(E.java:9),out=x=1.json"));
    assertEquals(1_500_000_000, Options.parse("skip=1.5 S").skipNanos());
    assertEquals(Mode.THROUGHPUT, Options.parse("locks=starvefree-throughput").mode());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "locks=ticket | valid: jdk, jdk-fair, starvefree",
        "locks= | locks= needs a value",
        "out | out= needs a value",
        "skip=20 | as in skip=20s",
        "skip=-1s | is not a time",
        "skip=25h | limit of 24h",
        "out=a,out=b | given twice",
        "only=a,b | only=PLACE+PLACE",
        "only=a+ | is not a package",
        "only=com/example | is not a package"
      })
  void namesTheCause(String options, String cause) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Options.parse(options)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
