package epel.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one was probably meant to be. */
public final class Suggestions {
  private static final int LONGEST_COMPARED = 200;

  private Suggestions() {}

  /**
   * The candidate fewest edits from {@code typed}, ignoring case, if about a third of the letters
   * or fewer differ. Failing that, the shortest candidate that contains it or that it starts with.
   */
  public static Optional<String> nearest(String typed, Collection<String> candidates) {
    String wanted = folded(typed);
    String best = null;
    int bestDistance = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      String other = folded(candidate);
      int distance = edits(wanted, other);
      boolean close = distance <= (Math.max(wanted.length(), other.length()) + 1) / 3;
      boolean part =
          (wanted.length() >= 3 && other.contains(wanted))
              || (other.length() >= 3 && wanted.startsWith(other));
      int rank = close ? distance : LONGEST_COMPARED + distance;
      if ((close || part) && rank < bestDistance) {
        best = candidate;
        bestDistance = rank;
      }
    }
    return Optional.ofNullable(best);
  }

  private static String folded(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  /** The least insertions, deletions, changes and swaps of neighbours that turn a into b. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
