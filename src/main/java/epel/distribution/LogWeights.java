package epel.distribution;

import epel.linalg.Columns;
import epel.linalg.Kernels;
import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/** Importance weights from their logs. Arrays are padded. */
public final class LogWeights {
  /** Relative to the greatest weight, less than this is zero. */
  private static final double NEGLIGIBLE = 1e-100;

  private LogWeights() {}

  /** Weights that sum to one; all zero if every log is negative infinity. */
  public static double[] normalise(double[] logs) {
    double[] weights = new double[logs.length];
    double top = Vectors.max(logs);
    if (top == Double.NEGATIVE_INFINITY) {
      return weights;
    }
    for (int i = 0; i < logs.length; i++) {
      weights[i] = logs[i] - top;
    }
    Kernels.current().exp(weights);
    double share = 1 / Vectors.sum(weights);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = weights[i] < NEGLIGIBLE ? 0 : weights[i] * share;
    }
    return weights;
  }

  /** Kish's effective sample size, (sum w)^2 / sum w^2; zero if every weight is. */
  public static double effectiveSize(double[] weights) {
    double total = Vectors.sum(weights);
    double squares = Vectors.dot(weights, weights);
    return squares > 0 ? total * total / squares : 0;
  }

  /**
   * The weights {@code base + power change}, with the power halved from one until they are worth
   * {@code size} draws. Moments under them are a safe step towards a distribution that the draws
   * cover too thinly.
   */
  public static double[] tempered(double[] base, double[] change, double size) {
    double[] weights = normalise(Vectors.plus(base, 1, change));
    for (double power = 0.5; effectiveSize(weights) < size && power > 1e-12; power /= 2) {
      weights = normalise(Vectors.plus(base, power, change));
    }
    return weights;
  }

  /** For each position, the log of the sum of the terms' exponentials. The terms are finite. */
  public static double[] logSum(List<double[]> terms) {
    double[] top = greatest(terms);
    double[] sums = total(relativeTo(top, terms));
    Kernels.current().log(sums);
    return Vectors.plus(top, 1, sums);
  }

  /** For each term and position, its exponential's share of that sum. */
  public static double[][] shares(List<double[]> terms) {
    double[][] parts = relativeTo(greatest(terms), terms);
    double[] sums = total(parts);
    Arrays.setAll(parts, k -> Vectors.quotient(parts[k], sums));
    return parts;
  }

  private static double[] greatest(List<double[]> terms) {
    double[] top = terms.get(0).clone();
    for (double[] term : terms.subList(1, terms.size())) {
      for (int i = 0; i < top.length; i++) {
        top[i] = Math.max(top[i], term[i]);
      }
    }
    return top;
  }

  private static double[][] relativeTo(double[] top, List<double[]> terms) {
    double[][] parts = new double[terms.size()][];
    for (int k = 0; k < parts.length; k++) {
      parts[k] = Vectors.minus(terms.get(k), top);
      Kernels.current().exp(parts[k]);
    }
    return parts;
  }

  private static double[] total(double[][] parts) {
    return Columns.times(parts, Arrays.copyOf(Columns.ones(parts.length), parts.length));
  }

  /** Systematic resampling: {@code count} indices in order, each as often as its weight asks. */
  public static int[] resample(double[] weights, int count, double offset) {
    int[] chosen = new int[count];
    int last = weights.length - 1;
    while (last > 0 && weights[last] == 0) {
      last--;
    }
    int index = 0;
    double reached = weights[0];
    for (int i = 0; i < count; i++) {
      while (reached <= (i + offset) / count && index < last) {
        reached += weights[++index];
      }
      chosen[i] = index;
    }
    return chosen;
  }
}
