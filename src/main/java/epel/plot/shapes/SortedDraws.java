package epel.plot.shapes;

import epel.plot.layout.Axis;
import java.util.Arrays;

/** A weighted sample of one quantity, held as its distinct values in order. */
public final class SortedDraws {
  public final double[] values;

  /** The share of the weight at each value. */
  final double[] shares;

  /** Leaves out draws that are not finite or have no weight; none may be left. */
  public SortedDraws(double[] draws, double[] weights) {
    double[] sorted = Arrays.stream(draws).map(draw -> draw + 0.0).toArray();
    Arrays.sort(sorted);
    double[] pooled = new double[sorted.length];
    double total = 0;
    for (int i = 0; i < draws.length; i++) {
      if (Double.isFinite(draws[i]) && weights[i] > 0) {
        // Equal draws find the same place. Adding zero makes -0.0 equal to 0.0.
        pooled[Arrays.binarySearch(sorted, draws[i] + 0.0)] += weights[i];
        total += weights[i];
      }
    }
    int size = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (pooled[i] > 0) {
        sorted[size] = sorted[i];
        pooled[size++] = pooled[i] / total;
      }
    }
    values = Arrays.copyOf(sorted, size);
    shares = Arrays.copyOf(pooled, size);
  }

  public static double[] equalWeights(int size) {
    double[] weights = new double[size];
    Arrays.fill(weights, 1);
    return weights;
  }

  /** Returns the least value with at least this share of the weight at or below it. */
  double quantile(double probability) {
    double below = 0;
    for (int i = 0; i < values.length; i++) {
      below += shares[i];
      if (below >= probability) {
        return values[i];
      }
    }
    return values[values.length - 1];
  }

  /** Kish's size. Repeats of a value, as resampling and rejected steps make, add nothing to it. */
  double effectiveSize() {
    return 1 / Arrays.stream(shares).map(share -> share * share).sum();
  }

  /** Returns a standard deviation, judged from quantiles so that heavy tails do not inflate it. */
  public double spread() {
    double quartiles = (quantile(0.75) - quantile(0.25)) / 1.349;
    double tails = (quantile(0.975) - quantile(0.025)) / 3.92;
    if (quartiles > 0) {
      return Math.min(quartiles, tails);
    }
    return tails > 0 ? tails : (values[values.length - 1] - values[0]) / 4;
  }

  /** Returns the range worth showing: nearly all the weight, but no far-flung tail. */
  Axis window() {
    double lower = quantile(0.025);
    double upper = quantile(0.975);
    double reach = Math.max(upper - lower, spread()) / 2;
    double from = Math.max(quantile(0.001), lower - reach);
    double to = Math.min(quantile(0.999), upper + reach);
    return new Axis(from - 0.4 * spread(), to + 0.4 * spread(), false);
  }
}
