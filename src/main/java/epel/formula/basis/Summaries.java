package epel.formula.basis;

import epel.formula.syntax.Builtin;
import java.util.Arrays;

/** Summaries of one or more finite numbers. */
public final class Summaries {
  private Summaries() {}

  /** The value of a summary; for range(), the two. */
  public static double[] of(Builtin summary, double[] x) {
    return switch (summary) {
      case MEAN -> new double[] {mean(x)};
      case SD -> new double[] {spread(x, mean(x))};
      case MEDIAN -> quantiles(x, 0.5);
      case MIN -> new double[] {range(x)[0]};
      case MAX -> new double[] {range(x)[1]};
      case RANGE -> range(x);
      default -> throw new IllegalStateException(summary.printed + " is not a summary");
    };
  }

  public static double[] range(double[] x) {
    var extremes = Arrays.stream(x).summaryStatistics();
    return new double[] {extremes.getMin(), extremes.getMax()};
  }

  /** Two or more evenly spaced numbers, rounded as R's seq() rounds them. */
  public static double[] evenlySpaced(double from, double to, int count) {
    double step = (to - from) / (count - 1);
    double[] values = new double[count];
    Arrays.setAll(values, k -> k == count - 1 ? to : from + k * step);
    return values;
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

  /** R's default quantiles, to the last bit: a value on a break must fall on the same side. */
  public static double[] quantiles(double[] x, double... levels) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    return Arrays.stream(levels)
        .map(
            level -> {
              double rank = 1 + (x.length - 1) * level;
              double below = sorted[(int) rank - 1];
              double above = sorted[(int) Math.ceil(rank) - 1];
              double share = rank - Math.floor(rank);
              return above == below ? below : (1 - share) * below + share * above;
            })
        .toArray();
  }
}
