package io.starvefree.tests.orderings;

import java.util.List;

/**
 * A fence, or an access that is stronger than opaque, in a library's bytecode.
 *
 * @param place its class and method, as in {@code Line.serve}
 * @param what its mode, kind and variable, as in {@code volatile read word}
 * @param weaker the modes that are one step down. An update has two, and a fence is just left out
 */
record Site(int number, String place, int line, String what, List<String> weaker) {
  @Override
  public String toString() {
    return place + ":" + line + " " + what;
  }
}
