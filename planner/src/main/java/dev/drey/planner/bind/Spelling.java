package dev.drey.planner.bind;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that was probably meant. */
final class Spelling {
  /** Longer names are compared by their beginnings, which bounds the work. */
  private static final int COMPARED = 64;

  private Spelling() {}

  /** The candidate that the fewest edits lead to, ignoring case. */
  static Optional<String> nearest(String name, Collection<String> candidates) {
    return candidates.stream()
        .min(
            Comparator.<String>comparingInt(candidate -> distance(name, candidate))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** The end of a message that offers a candidate if one is close, and is otherwise empty. */
  static String suggestion(String name, Collection<String> candidates) {
    return nearest(name, candidates)
        .filter(candidate -> distance(name, candidate) <= (name.length() + 1) / 3)
        .map(candidate -> "; did you mean `" + candidate + "`?")
        .orElse("");
  }

  /** Insertions, deletions, replacements and swaps of neighbours each count as one. */
  private static int distance(String first, String second) {
    char[] a = folded(first);
    char[] b = folded(second);
    int[][] edits = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
        edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length][b.length];
  }

  private static char[] folded(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED))
        .toLowerCase(Locale.ROOT)
        .toCharArray();
  }
}
