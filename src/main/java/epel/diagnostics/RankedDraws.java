package epel.diagnostics;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.InverseErf;

/** The draws of all chains in rising order, each with the place that it came from. */
final class RankedDraws {
  private final int length;
  private final double[] sorted;

  /** For each sorted draw, its chain times the chains' length, plus its iteration. */
  private final int[] origins;

  RankedDraws(double[][] chains) {
    length = chains[0].length;
    sorted = new double[chains.length * length];
    for (int c = 0; c < chains.length; c++) {
      System.arraycopy(chains[c], 0, sorted, c * length, length);
    }
    origins = new int[sorted.length];
    Arrays.setAll(origins, i -> i);
    // The JDK cannot sort one array by another, and a search per draw is slow on long chains.
    sort(0, sorted.length, new double[sorted.length / 2], new int[sorted.length / 2]);
  }

  /** R's default quantile, which is exactly a draw when its two neighbours are tied. */
  double quantile(double probability) {
    double position = (sorted.length - 1) * probability;
    int below = (int) position;
    double share = position - below;
    return sorted[below] == sorted[below + 1]
        ? sorted[below]
        : (1 - share) * sorted[below] + share * sorted[below + 1];
  }

  /**
   * Returns the chains with each draw replaced by the normal score of its average rank. The middle
   * draw of an odd chain takes up no rank, since splitting drops it.
   */
  double[][] normalScores() {
    double[][] scores = new double[sorted.length / length][length];
    int middle = length % 2 == 0 ? -1 : length / 2;
    int ranked = scores.length * (length - length % 2);
    int below = 0;
    int end;
    for (int start = 0; start < sorted.length; start = end) {
      int tied = 0;
      for (end = start; end < sorted.length && sorted[end] == sorted[start]; end++) {
        tied += origins[end] % length == middle ? 0 : 1;
      }
      double probability = (below + (tied + 1) / 2.0 - 0.375) / (ranked + 0.25);
      double score = Math.sqrt(2) * InverseErf.value(2 * probability - 1);
      for (int i = start; i < end; i++) {
        scores[origins[i] / length][origins[i] % length] = score;
      }
      below += tied;
    }
    return scores;
  }

  /** A merge sort, with room to set aside the first half of a range. */
  private void sort(int from, int to, double[] spareDraws, int[] spareOrigins) {
    int half = (to - from) / 2;
    if (half == 0) {
      return;
    }
    sort(from, from + half, spareDraws, spareOrigins);
    sort(from + half, to, spareDraws, spareOrigins);
    System.arraycopy(sorted, from, spareDraws, 0, half);
    System.arraycopy(origins, from, spareOrigins, 0, half);
    int left = 0;
    int right = from + half;
    for (int at = from; left < half; at++) {
      if (right < to && sorted[right] < spareDraws[left]) {
        sorted[at] = sorted[right];
        origins[at] = origins[right++];
      } else {
        sorted[at] = spareDraws[left];
        origins[at] = spareOrigins[left++];
      }
    }
  }
}
