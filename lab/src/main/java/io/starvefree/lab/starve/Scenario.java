package io.starvefree.lab.starve;

/** Who is up against whom. On a lock, the victim wants the side that the flood does not. */
enum Scenario {
  READERS("One writer against a flood of overlapping readers"),
  WRITERS("One reader against a flood of writers"),
  TRY_READERS("One writer against a flood of tryLock() readers"),
  POOL("One borrower against a flood, in a pool of one item made of the lock and a condition");

  private final String title;

  Scenario(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  String victimRole() {
    return this == POOL ? "borrower" : this == WRITERS ? "reader" : "writer";
  }

  String floodRole() {
    return this == POOL ? "borrower" : this == WRITERS ? "writer" : "reader";
  }
}
