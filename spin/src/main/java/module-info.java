/** Locks and semaphores whose waiters poll. */
// Agrona names its module in its manifest only, and its IdleStrategy is in this module's API.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module io.starvefree.spin {
  requires transitive io.starvefree.core;
  requires transitive org.agrona;
  requires static org.jspecify;

  exports io.starvefree.spin;
}
