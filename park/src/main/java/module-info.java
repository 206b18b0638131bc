/** Locks and semaphores whose waiters are queued and woken. */
module io.starvefree.park {
  requires transitive io.starvefree.core;
  requires org.jctools.core;
  requires static jdk.jfr;
  requires static org.jspecify;

  exports io.starvefree.park;
}
