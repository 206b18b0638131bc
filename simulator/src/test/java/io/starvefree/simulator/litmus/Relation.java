package io.starvefree.simulator.litmus;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A relation on up to 32 events. Each row has a bit for each event that it is related to. */
final class Relation {
  private final int[] rows;

  private Relation(int size) {
    rows = new int[size];
  }

  interface Rule {
    boolean relates(int from, int to);
  }

  static Relation of(int size, Rule rule) {
    Relation made = new Relation(size);
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        made.rows[from] |= rule.relates(from, to) ? 1 << to : 0;
      }
    }
    return made;
  }

  boolean has(int from, int to) {
    return (rows[from] & (1 << to)) != 0;
  }

  Relation or(Relation other) {
    Relation made = new Relation(rows.length);
    Arrays.setAll(made.rows, from -> rows[from] | other.rows[from]);
    return made;
  }

  Relation where(Rule rule) {
    return of(rows.length, (from, to) -> has(from, to) && rule.relates(from, to));
  }

  Relation then(Relation next) {
    Relation made = new Relation(rows.length);
    for (int from = 0; from < rows.length; from++) {
      for (int rest = rows[from]; rest != 0; rest &= rest - 1) {
        made.rows[from] |= next.rows[Integer.numberOfTrailingZeros(rest)];
      }
    }
    return made;
  }

  Relation inverse() {
    return of(rows.length, (from, to) -> has(to, from));
  }

  Relation optional() {
    Relation made = new Relation(rows.length);
    Arrays.setAll(made.rows, from -> rows[from] | (1 << from));
    return made;
  }

  Relation transitive() {
    Relation made = or(this);
    for (int via = 0; via < rows.length; via++) {
      for (int from = 0; from < rows.length; from++) {
        made.rows[from] |= made.has(from, via) ? made.rows[via] : 0;
      }
    }
    return made;
  }

  boolean isEmpty() {
    return Arrays.stream(rows).allMatch(row -> row == 0);
  }

  boolean isIrreflexive() {
    return IntStream.range(0, rows.length).noneMatch(event -> has(event, event));
  }

  boolean isAcyclic() {
    return transitive().isIrreflexive();
  }
}
