package io.starvefree.spin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import java.lang.ref.Reference;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Nodes are reused even in a line that never empties. */
@SuppressWarnings("ReachabilityFenceUsage") // A failed assertion needs no fence.
class McsNodeTest {
  @AutoClose final Cast cast = new Cast();

  @Test
  void twoNodesServeAThreadThatRejoinsBeforeItsFollowerHasLooked() {
    McsLine line = new McsLine(0);
    Waiting waiting = Waiting.standard(line);
    List<Actor> threads = List.of(cast.actor("A"), cast.actor("B"));
    // A thread holds its nodes only weakly.
    List<McsNode[]> pairs = threads.stream().map(thread -> thread.call(McsNode::ownPair)).toList();
    Set<McsNode> nodes = new HashSet<>();
    McsNode head = threads.get(0).call(line::join);
    for (int turn = 1; turn <= 20; turn++) {
      McsNode follower = threads.get(turn % 2).call(line::join);
      nodes.add(follower);
      assertTrue(line.awaitTurn(head, waiting, 0));
      line.unlock();
      head = follower;
    }
    assertEquals(4, nodes.size());
    Reference.reachabilityFence(pairs);
  }
}
