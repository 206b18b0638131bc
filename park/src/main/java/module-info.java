/** Locks and semaphores whose waiters are queued and woken. */
module io.starvefree.park {
  requires transitive io.starvefree.core;
  requires static jdk.jfr;
  requires static org.jspecify;
  // Only to compile: the jar has its own copy of the queue, in internal.jctools.
  requires static org.jctools.core;

  exports io.starvefree.park;
}
