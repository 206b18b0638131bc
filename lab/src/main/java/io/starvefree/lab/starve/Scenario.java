package io.starvefree.lab.starve;

/** Who is up against whom. The victim always wants the side that the flood does not. */
enum Scenario {
  READERS("One writer against a flood of overlapping readers"),
  WRITERS("One reader against a flood of writers"),
  TRY_READERS("One writer against a flood of tryLock() readers");

  private final String title;

  Scenario(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  String victimRole() {
    return this == WRITERS ? "reader" : "writer";
  }

  String floodRole() {
    return this == WRITERS ? "writer" : "reader";
  }
}
