package epel.plot.shapes;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Picks, from more points than a chart can show, those that keep its look and its extremes. */
public final class Thinning {
  private static final int CELLS = 60;

  private Thinning() {}

  /** Keeps a random share, and one point from every part of the plot that has any. */
  public static Points cloud(Points points, double share) {
    if (share >= 1) {
      return points;
    }
    DoubleSummaryStatistics x = Arrays.stream(points.x()).summaryStatistics();
    DoubleSummaryStatistics y = Arrays.stream(points.y()).summaryStatistics();
    int[] counts = new int[(CELLS + 1) * (CELLS + 1)];
    int[] chosen = new int[counts.length];
    SplittableRandom random = new SplittableRandom(1);
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < points.size(); i++) {
      int cell = cell(points.x()[i], x) * (CELLS + 1) + cell(points.y()[i], y);
      // Chosen at random: the first of each cell would make stripes of sorted data.
      if (random.nextInt(++counts[cell]) == 0) {
        chosen[cell] = i;
      }
      if (random.nextDouble() < share) {
        kept.add(i);
      }
    }
    IntStream.range(0, counts.length).filter(c -> counts[c] > 0).forEach(c -> kept.add(chosen[c]));
    return points.select(kept.build().sorted().distinct().toArray());
  }

  /** Keeps the lowest and the highest point of each of so many stretches of a line. */
  public static Points line(Points points, int stretches) {
    int n = points.size();
    if (n <= 2 * stretches) {
      return points;
    }
    double[] y = points.y();
    IntStream.Builder kept = IntStream.builder().add(0).add(n - 1);
    for (long stretch = 0; stretch < stretches; stretch++) {
      int lowest = (int) (stretch * n / stretches);
      int highest = lowest;
      for (int i = lowest; i < (stretch + 1) * n / stretches; i++) {
        lowest = y[i] < y[lowest] ? i : lowest;
        highest = y[i] > y[highest] ? i : highest;
      }
      kept.add(lowest).add(highest);
    }
    return points.select(kept.build().sorted().distinct().toArray());
  }

  private static int cell(double value, DoubleSummaryStatistics range) {
    return (int) (CELLS * ((value - range.getMin()) / (range.getMax() - range.getMin())));
  }
}
