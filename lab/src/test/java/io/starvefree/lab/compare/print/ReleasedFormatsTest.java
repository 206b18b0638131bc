package io.starvefree.lab.compare.print;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.compare.measure.Measurement;
import io.starvefree.lab.compare.measure.Measurement.Counts;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.measure.Status;
import io.starvefree.lab.compare.measure.Tally;
import io.starvefree.lab.compare.measure.Waits;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Recipe;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.compare.plan.Suite;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.report.RunInfo;
import io.starvefree.lab.testing.Released;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Today's JSON and CSV have all that the release's had. */
class ReleasedFormatsTest {

  @Test
  void jsonKeepsEveryField() throws IOException {
    Released.assertFieldsKept("compare-v1.json", Json.writeIndented(today()));
  }

  @Test
  void csvKeepsEveryColumnInItsPlace() throws IOException {
    StringBuilder csv = new StringBuilder();
    CsvFormat.print(today(), csv);
    String headings = Released.text("compare-v1.csv").lines().findFirst().orElseThrow();
    assertTrue(csv.toString().startsWith(headings + ","), csv::toString);
    assertTrue(csv.toString().lines().skip(1).allMatch(line -> line.startsWith("1,")));
  }

  @Test
  void theServiceIsNoPartOfTheRowsThatTheReleaseHad() {
    Comparison result = today();
    assertEquals(
        List.of(12, 6, 1),
        Stream.of(result.rows(), result.requestRows(), result.serviceRows())
            .map(List::size)
            .toList());
  }

  /** Sums up a made-up measurement of each load of the suite. */
  private static Comparison today() {
    List<Row> rows = new ArrayList<>();
    for (Cell cell : Recipe.cells(Suite.recipes(), 2)) {
      Tally tally = new Tally();
      Waits waits = cell.isRequest() ? new Waits(1, 2, 3, 4, 5, 6, 7) : null;
      tally.add(new Measurement(Status.OK, "", new Counts(9, 9, 9, 9, 0), waits, 9L), true);
      rows.add(tally.toRow(LockNames.find("starvefree"), cell, tally, tally));
    }
    Settings settings =
        new Settings(1, 0, 0, 0, false, 0, Idle.DEFAULT, false, 0, List.of(), 2, false, false);
    return Comparison.of(
        new RunInfo("", "", "", 2, 0, "", ""), settings, rows, List.of(), true, null);
  }
}
