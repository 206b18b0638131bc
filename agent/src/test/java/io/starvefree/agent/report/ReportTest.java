package io.starvefree.agent.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.starvefree.agent.report.Advice.Way;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  @Test
  void aStoredReportOpensWhole() throws IOException {
    String stored = Files.readString(Path.of("src/test/resources/report-v1.json"));
    Gson gson = new GsonBuilder().serializeNulls().create();
    JsonObject read = gson.toJsonTree(gson.fromJson(stored, Report.class)).getAsJsonObject();
    assertEquals(JsonNull.INSTANCE, read.remove("losses"));
    assertEquals(JsonNull.INSTANCE, read.remove("skippedNanos"));
    assertEquals(JsonParser.parseString(stored), read);
  }

  @ParameterizedTest
  @CsvSource({
    // ours, fair, waits of 10,000, longest ms, starved ms, hold us
    "false, false, 0, 0, 0, 1, fine",
    "false, false, 9000, 9, 0, 1, fine",
    "false, false, 10, 50, 0, 1, slow",
    "false, false, 10, 50, 50, 1, starves",
    "false, true, 10, 50, 50, 1, starves",
    "true, false, 10, 50, 50, 1, slow",
    "false, true, 9000, 1, 0, 1, convoy",
    "false, true, 9000, 1, 0, 100, fine"
  })
  void verdicts(
      boolean ours,
      boolean fair,
      int count,
      long longest,
      long starved,
      long hold,
      String verdict) {
    var waits =
        new Report.Waits(count, 0, 0, 0, 0, longest * 1_000_000, starved * 1_000_000, 0, null);
    var counts = new Advice.Counts(fair, 10_000, count, hold * 1_000);
    assertEquals(verdict, Advice.verdict(ours, counts, waits));
  }

  @ParameterizedTest
  @CsvSource({
    // Of a minute: ms lost, longest, starved. Shares: stalled, brief, asleep, lasting. Advises
    // ours.
    "LOCK, ReentrantLock, 500, 300, 0, 0, 0, 0, 9, minor, false",
    "LOCK, ReentrantLock, 2000, 2000, 2000, 0, 9, 0, 0, starvation, true",
    "LOCK, monitor, 9000, 500, 9000, 0, 9, 0, 0, starvation, true",
    "LOCK, monitor, 9000, 500, 9000, 0, 0, 9, 0, long hold, false",
    "LOCK, StarveFreeLock, 9000, 500, 9000, 0, 9, 0, 0, contention, false",
    "LOCK, ReentrantLock, 9000, 300, 9000, 0, 1, 0, 9, long hold, false",
    "LOCK, monitor, 9000, 30, 0, 0, 1, 9, 0, long hold, false",
    "LOCK, ReentrantLock, 9000, 300, 9000, 9, 9, 0, 0, contention, false",
    "LOCK, ReentrantLock, 9000, 1, 0, 0, 9, 0, 0, contention, false",
    "POOL, pool, 9000, 5, 0, 0, 0, 0, 0, small pool, false",
    "ROOM, full queue, 9000, 5, 0, 0, 0, 0, 0, waiting, false",
    "UNCLEAR, queue, 9000, 5, 0, 0, 0, 0, 0, unclear, false",
    "UNCLEAR, queue, 50, 5, 0, 0, 0, 0, 0, idle, false",
    "IDLE, queue, 900000, 60000, 0, 0, 0, 0, 0, idle, false"
  })
  void causes(
      Way way,
      String kind,
      long lost,
      long longest,
      long starved,
      long stalled,
      long brief,
      long asleep,
      long lasting,
      String cause,
      boolean advisesOurs) {
    long ms = 1_000_000;
    var times =
        new Advice.Times(
            60_000 * ms, lost * ms, longest * ms, starved * ms, Math.min(starved, longest) * ms);
    var shares = new Advice.Shares(stalled, brief, asleep, lasting, false);
    Advice advice = Advice.of(way, kind, false, times, shares, null);
    assertEquals(cause, advice.cause());
    assertEquals(advisesOurs, advice.sentence().contains("StarveFree"));
  }
}
