/** Contracts, fairness policies and the classic reader-writer protocols. */
@SuppressWarnings("module") // The two that it names are built after it.
module io.starvefree.core {
  requires static org.jspecify;

  exports io.starvefree.core;
  exports io.starvefree.core.protocol;
  exports io.starvefree.core.internal to
      io.starvefree.park,
      io.starvefree.spin;
}
