package io.starvefree.spin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** The arithmetic of abandoned tickets, one step at a time. */
class TicketLineTest {
  @ParameterizedTest
  @ValueSource(longs = {0, -40, Integer.MAX_VALUE - 40, Long.MAX_VALUE - 40})
  void agreesWithAListOfWaiters(long firstTicket) {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      TicketLine line = new TicketLine(1, firstTicket);
      // The first of these, one for each permit, are served but have not noticed.
      List<Long> live = new ArrayList<>();
      int permits = 1;
      for (int step = 0; step < 300; step++) {
        int choice = random.nextInt(10);
        if (choice < 5) {
          live.add(line.takeTicket());
        } else if (choice < 8 && !live.isEmpty()) {
          line.giveUp(live.remove(random.nextInt(live.size())));
        } else if (choice == 8) {
          line.grant();
          permits++;
        } else if (permits > 0 && !live.isEmpty()) {
          live.remove(random.nextInt(Math.min(permits, live.size())));
          permits--;
        }
        String where = "seed " + seed + ", step " + step;
        assertEquals(live.size() - permits, line.backlog(), where);
        for (int place = 0; place < live.size(); place++) {
          long distance = Math.max(0, line.distance(live.get(place)));
          assertEquals(Math.max(0, place + 1 - permits), distance, where);
        }
      }
    }
  }

  @Test
  void expiriesOutOfOrderBehindALiveWaiterTakeNoRoom() {
    TicketLine line = new TicketLine(0, 0);
    long live = line.takeTicket();
    line.giveUp(line.takeTicket());
    long size = GraphLayout.parseInstance(line).totalSize();
    for (int pair = 0; pair < 50_000; pair++) {
      long earlier = line.takeTicket();
      line.giveUp(line.takeTicket());
      line.giveUp(earlier);
    }
    assertEquals(size, GraphLayout.parseInstance(line).totalSize());

    assertFalse(line.tryEnter(live));
    line.grant();
    assertTrue(line.tryEnter(live));
  }

  @Test
  void ticketsThatTheLineHasPassedTakeNoRoom() {
    TicketLine line = new TicketLine(0, 0);
    long size = 0;
    for (int round = 0; round < 1_000; round++) {
      line.takeTicket();
      line.giveUp(line.takeTicket());
      line.grant();
      size = round == 0 ? GraphLayout.parseInstance(line).totalSize() : size;
    }
    assertEquals(size, GraphLayout.parseInstance(line).totalSize());
  }
}
