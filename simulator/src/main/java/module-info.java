/** Runs unmodified bytecode under a weak memory model. */
module io.starvefree.simulator {
  requires static org.jspecify;
  requires java.logging;
  requires org.objectweb.asm;
  requires org.objectweb.asm.commons;
  requires org.objectweb.asm.tree;

  exports io.starvefree.simulator;
}
