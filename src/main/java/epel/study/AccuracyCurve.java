package epel.study;

import epel.diagnostics.SignedRank;
import epel.plot.shapes.Band;
import epel.study.RunStore.Measurement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** One method's counts against time on one setup, over all the replicates. */
record AccuracyCurve(Setup setup, Contender method, List<Point> points) {
  /** With fewer no exact p-value is under 0.05, though the approximation for ties may be. */
  static final int LEAST_REPLICATES = 5;

  /**
   * One rung.
   *
   * @param seconds the median time, which a cold start or a busy moment does not move
   * @param reached whether the counts are significantly above the threshold
   */
  record Point(
      int effort, double seconds, double lower, double median, double upper, boolean reached) {
    static Point of(List<Measurement> runs, int threshold) {
      double[] counts = runs.stream().mapToDouble(Measurement::count).toArray();
      return new Point(
          runs.get(0).rung().effort(),
          quantile(runs.stream().mapToDouble(Measurement::seconds).toArray(), 0.5),
          quantile(counts, 0.25),
          quantile(counts, 0.5),
          quantile(counts, 0.75),
          counts.length >= LEAST_REPLICATES && SignedRank.significantlyAbove(counts, threshold));
    }

    /** R's default, which interpolates between the order statistics. */
    private static double quantile(double[] values, double level) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      double position = level * (sorted.length - 1);
      double below = sorted[(int) position];
      return below + (position % 1) * (sorted[(int) Math.ceil(position)] - below);
    }
  }

  /** The quickest rung that reached the threshold. */
  Optional<Point> first() {
    return points.stream().filter(Point::reached).min(Comparator.comparing(Point::seconds));
  }

  double bestMedian() {
    return points.stream().mapToDouble(Point::median).max().orElseThrow();
  }

  Band band() {
    return new Band(
        method.label,
        each(Point::seconds),
        each(Point::median),
        each(Point::lower),
        each(Point::upper));
  }

  private double[] each(ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }
}
