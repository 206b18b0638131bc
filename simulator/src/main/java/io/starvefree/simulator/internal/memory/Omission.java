package io.starvefree.simulator.internal.memory;

/** Something that Java would have allowed at an access, and that the model did not offer. */
public enum Omission {
  /** The write could have been seen by a read that led to it. */
  LOAD_BUFFERING,
  /** The plain read could have seen an older write than an earlier read did. */
  PLAIN_REREAD,
  /** The plain access could have mixed the halves of two values. */
  SPLIT_VALUE,
  /** The volatile access could have gone before a volatile write that led to it. */
  VOLATILE_ORDER,
  /** The access was ordered only by the reference through which its object was found. */
  DEPENDENCY,
  /** The read could have seen a write that is no longer kept. */
  FORGOTTEN_WRITE
}
