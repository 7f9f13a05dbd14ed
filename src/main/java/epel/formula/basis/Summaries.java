package epel.formula.basis;

import epel.formula.syntax.Builtin;
import java.util.Arrays;

/** Summaries of one or more finite numbers. */
public final class Summaries {
  private Summaries() {}

  public static double of(Builtin summary, double[] x) {
    return switch (summary) {
      case MEAN -> mean(x);
      case SD -> spread(x, mean(x));
      case MEDIAN -> median(x);
      case MIN -> Arrays.stream(x).min().orElseThrow();
      case MAX -> Arrays.stream(x).max().orElseThrow();
      default -> throw new IllegalStateException(summary.printed + " is not a summary");
    };
  }

  /** Summed about the first value, which keeps the digits and is exact for a constant. */
  public static double mean(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value - x[0];
    }
    return x[0] + sum / x.length;
  }

  /** The root of sum (x - centre)^2 / (n - 1), rescaled so that the squares cannot overflow. */
  public static double spread(double[] x, double centre) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value - centre));
    }
    if (largest == 0) {
      return 0;
    }
    double sum = 0;
    for (double value : x) {
      double scaled = (value - centre) / largest;
      sum += scaled * scaled;
    }
    return largest * Math.sqrt(sum / Math.max(1, x.length - 1));
  }

  private static double median(double[] x) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    return sorted[(x.length - 1) / 2] / 2 + sorted[x.length / 2] / 2;
  }
}
