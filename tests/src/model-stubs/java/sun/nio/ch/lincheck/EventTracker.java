package sun.nio.ch.lincheck;

/**
 * A stand-in for the compiler. Lincheck's strategies implement an interface of this name, which it
 * ships in a nested jar and puts on the boot class path at run time, ahead of this one.
 */
public interface EventTracker {}
