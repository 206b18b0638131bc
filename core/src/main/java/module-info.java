/** Contracts, fairness policies and the classic reader-writer protocols. */
module io.starvefree.core {
  requires static org.jspecify;

  exports io.starvefree.core;
  exports io.starvefree.core.protocol;
}
