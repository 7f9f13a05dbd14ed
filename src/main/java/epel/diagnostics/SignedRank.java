package epel.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import org.apache.commons.numbers.gamma.Erfc;

/** Wilcoxon's one-sided signed-rank test that values lie above a threshold. */
public final class SignedRank {
  private static final double LEVEL = 0.05;
  private static final int EXACT_BELOW = 50;

  private SignedRank() {}

  /** Returns whether {@link #pValue} is under 0.05. */
  public static boolean significantlyAbove(double[] values, double threshold) {
    return pValue(values, threshold) < LEVEL;
  }

  /**
   * Returns the p-value of R 4.2's {@code wilcox.test(values, mu = threshold, alternative =
   * "greater")}. Values at the threshold, and NaNs, are dropped. It is exact for under 50 values
   * with no ties and none at the threshold; otherwise it is the normal approximation, corrected for
   * ties and continuity. It is 1 when no value is left.
   */
  public static double pValue(double[] values, double threshold) {
    double[] differences =
        Arrays.stream(values)
            .map(value -> value - threshold)
            .filter(difference -> Math.abs(difference) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(Math::abs))
            .mapToDouble(Double::doubleValue)
            .toArray();
    int n = differences.length;
    if (n == 0) {
      return 1;
    }
    double rankSum = 0;
    double tieCorrection = 0;
    int end;
    for (int start = 0; start < n; start = end) {
      int positive = 0;
      for (end = start;
          end < n && Math.abs(differences[end]) == Math.abs(differences[start]);
          end++) {
        positive += differences[end] > 0 ? 1 : 0;
      }
      rankSum += positive * (start + end + 1) / 2.0;
      tieCorrection += (Math.pow(end - start, 3) - (end - start)) / 48;
    }
    boolean zeros = Arrays.stream(values).anyMatch(value -> value == threshold);
    if (n < EXACT_BELOW && tieCorrection == 0 && !zeros) {
      return exactUpperTail(n, (int) rankSum);
    }
    double variance = n * (n + 1.0) * (2 * n + 1) / 24 - tieCorrection;
    return Erfc.value((rankSum - n * (n + 1.0) / 4 - 0.5) / Math.sqrt(2 * variance)) / 2;
  }

  /** The share of the subsets of 1, ..., n whose sum is at least {@code rankSum}. */
  private static double exactUpperTail(int n, int rankSum) {
    long[] subsets = new long[n * (n + 1) / 2 + 1];
    subsets[0] = 1;
    for (int rank = 1; rank <= n; rank++) {
      for (int sum = subsets.length - 1; sum >= rank; sum--) {
        subsets[sum] += subsets[sum - rank];
      }
    }
    return Arrays.stream(subsets, rankSum, subsets.length).sum() / Math.pow(2, n);
  }
}
