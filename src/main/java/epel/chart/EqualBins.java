package epel.chart;

import epel.distribution.Marginal;
import epel.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Rows in order of a value, in bins of nearly equal weight. Equal values share a bin. */
record EqualBins(List<int[]> bins, double[] weights) {
  /** Among many rows, a value that has fewer than this joins its neighbour's bin. */
  private static final int LEAST_ROWS = 10;

  /** A bin for each level that the rows have. */
  static EqualBins ofLevels(double[] x, double[] weights, int[] rows) {
    return of(x, weights, rows, rows.length, 1);
  }

  /** At most so many bins of some rows; one for each value, if there are no more values. */
  static EqualBins of(double[] x, double[] weights, int[] rows, int most) {
    return of(x, weights, rows, most, rows.length >= LEAST_ROWS * most ? LEAST_ROWS : 1);
  }

  private static EqualBins of(double[] x, double[] weights, int[] rows, int most, int least) {
    int[] order =
        IntStream.of(rows)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> x[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    boolean eachValue = IntStream.of(rows).mapToDouble(i -> x[i]).distinct().count() <= most;
    double left = IntStream.of(rows).mapToDouble(i -> weights[i]).sum();
    List<int[]> bins = new ArrayList<>();
    double held = 0;
    int start = 0;
    for (int k = 0; k < order.length; k++) {
      held += weights[order[k]];
      boolean full = eachValue || (bins.size() < most - 1 && held >= left / (most - bins.size()));
      boolean enough = k + 1 - start >= least && order.length - (k + 1) >= least;
      if (k == order.length - 1 || (full && enough && x[order[k + 1]] != x[order[k]])) {
        bins.add(Arrays.copyOfRange(order, start, k + 1));
        left -= held;
        held = 0;
        start = k + 1;
      }
    }
    return new EqualBins(bins, weights);
  }

  /** Each bin's weighted mean of some values. */
  double[] means(double[] values) {
    return each(
        bin -> IntStream.of(bin).mapToDouble(i -> weights[i] * values[i]).sum() / weight(bin));
  }

  /** Each bin's weighted quantile of some values. */
  double[] quantiles(double[] values, double level) {
    return each(
        bin -> {
          double[] shares = Vectors.scaled(1 / weight(bin), Vectors.select(weights, bin));
          return new Marginal.Weighted(Vectors.select(values, bin), shares).quantile(level);
        });
  }

  double weight(int[] bin) {
    return IntStream.of(bin).mapToDouble(i -> weights[i]).sum();
  }

  double[] each(ToDoubleFunction<int[]> statistic) {
    return bins.stream().mapToDouble(statistic).toArray();
  }
}
