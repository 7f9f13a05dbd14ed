package epel.diagnostics;

import epel.EpelException;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The exact distribution of the {@link CrossMatch} count when both samples come from one
 * distribution. With N = m + n draws in I pairs, of which a are mixed, P(a) = 2^a I! / (C(N, m) a!
 * ((m - a) / 2)! ((n - a) / 2)!). With an odd total the unpaired draw is any of them, equally.
 *
 * @param first the size m of the first sample
 * @param second the size n of the second
 */
public record CrossMatchNull(int first, int second) {
  private static final double LEVEL = 0.05;

  /** Refuses an empty sample. */
  public CrossMatchNull {
    if (first < 1 || second < 1) {
      throw new EpelException("The cross-match test needs at least one draw in each sample.");
    }
  }

  /** Returns P(count &le; the given count), which is the p-value of that count. */
  public double cdf(int count) {
    double sum = 0;
    for (int a = 0; a <= Math.min(count, Math.min(first, second)); a++) {
      sum += probability(a);
    }
    return Math.min(sum, 1);
  }

  /** Returns the lower 5% point: the least count whose {@link #cdf} reaches 0.05. */
  public int threshold() {
    int count = 0;
    for (double sum = probability(0); sum < LEVEL; sum += probability(count)) {
      count++;
    }
    return count;
  }

  private double probability(int count) {
    if ((first + second) % 2 == 0) {
      return probability(count, first, second);
    }
    double fromFirst = first / (double) (first + second);
    return fromFirst * probability(count, first - 1, second)
        + (1 - fromFirst) * probability(count, first, second - 1);
  }

  private static double probability(int a, int m, int n) {
    if (a > Math.min(m, n) || (m - a) % 2 != 0) {
      return 0;
    }
    double logChoices = logFactorial(m + n) - logFactorial(m) - logFactorial(n);
    double logKinds = logFactorial(a) + logFactorial((m - a) / 2) + logFactorial((n - a) / 2);
    return Math.exp(a * Math.log(2) + logFactorial((m + n) / 2) - logKinds - logChoices);
  }

  private static double logFactorial(int n) {
    return LogGamma.value(n + 1.0);
  }
}
