package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.memory.Fence;
import io.starvefree.simulator.internal.run.Actor;
import java.lang.invoke.VarHandle;

/** The static methods of {@link VarHandle}. */
public final class FenceCalls {
  private FenceCalls() {}

  public static void fullFence() {
    fence(Fence.FULL);
  }

  public static void acquireFence() {
    fence(Fence.ACQUIRE);
  }

  public static void releaseFence() {
    fence(Fence.RELEASE);
  }

  public static void loadLoadFence() {
    fence(Fence.LOAD_LOAD);
  }

  public static void storeStoreFence() {
    fence(Fence.STORE_STORE);
  }

  private static void fence(Fence fence) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.heap.fence(self, fence);
    }
  }
}
