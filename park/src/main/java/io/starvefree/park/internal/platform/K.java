package io.starvefree.park.internal.platform;

public final class K {
  public static int k(String n, int d) {
    return Integer.getInteger(n, d);
  }
}
