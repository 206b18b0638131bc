package io.starvefree.agent.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.starvefree.agent.bridge.Kind;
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
    assertEquals(verdict, Advice.of(Kind.MUTEX, ours, fair, 10_000, waits, hold * 1_000).verdict());
  }
}
