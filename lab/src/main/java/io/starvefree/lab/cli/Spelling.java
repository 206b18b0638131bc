package io.starvefree.lab.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the name that a user most likely meant. */
public final class Spelling {
  private Spelling() {}

  /** Gives a question to put after a complaint, or only a separator if no name is close. */
  public static String hint(String typed, Collection<String> names) {
    String word = typed.strip().toLowerCase(Locale.ROOT);
    int mostSlips = Math.min(word.length() / 2, Math.max(2, word.length() / 3));
    return names.stream()
        .filter(name -> Math.abs(name.length() - word.length()) <= mostSlips)
        .min(Comparator.comparingInt(name -> slips(word, name)))
        .filter(name -> slips(word, name) <= mostSlips)
        .map(name -> " (did you mean '" + name + "'?); ")
        .orElse("; ");
  }

  /** Counts the letters to add, drop, change or swap with a neighbour. */
  private static int slips(String from, String to) {
    int[][] slips = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          slips[i][j] = i + j;
          continue;
        }
        int changed = slips[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        slips[i][j] = Math.min(changed, 1 + Math.min(slips[i - 1][j], slips[i][j - 1]));
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
        }
      }
    }
    return slips[from.length()][to.length()];
  }
}
