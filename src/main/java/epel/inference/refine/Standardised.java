package epel.inference.refine;

import epel.distribution.Gaussian;
import epel.inference.refine.ControlledWeights.Summary;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * One parameter at the pool's points, in sds from its mean, with its 95% limits.
 *
 * @param z its value at each point
 */
record Standardised(double[] z, double[] squares, Limit lower, Limit upper) {
  private static final double TAIL = 0.025;
  private static final int BINS = 512;

  /** The histogram's reach either side of the mean, in sds. */
  private static final double REACH = 8;

  /**
   * An end of the interval.
   *
   * @param beyond the positions of the points past it
   * @param normalTail a normal's probability there
   * @param sparsity one over the density at it
   */
  record Limit(double at, int[] beyond, double normalTail, double sparsity) {
    /**
     * From where the tail holds twice, once and half its share; it falls about exponentially.
     *
     * @param side -1 for the lower end, and 1 for the upper
     */
    static Limit of(double[] z, double inner, double at, double outer, int side) {
      int[] beyond = new int[z.length];
      int count = 0;
      for (int i = 0; i < z.length; i++) {
        if (side * (z[i] - at) > 0) {
          beyond[count++] = i;
        }
      }
      return new Limit(
          at,
          Arrays.copyOf(beyond, count),
          Erfc.value(side * at / Math.sqrt(2)) / 2,
          side * (outer - inner) / (TAIL * Math.log(4)));
    }

    private double[] influence(int points) {
      double[] influence = new double[points];
      for (int i : beyond) {
        influence[i] = sparsity;
      }
      return influence;
    }

    double massBeyond(double[] weights) {
      return Vectors.sum(Vectors.select(weights, beyond));
    }
  }

  /** One parameter, given by its loadings, at some points and in sds of a normal. */
  static double[] scores(double[][] points, Gaussian normal, double[] loadings) {
    double[] unit =
        Vectors.scaled(
            1 / Vectors.norm(Matrices.transposeTimes(normal.root(), loadings)), loadings);
    double[] z = Columns.times(points, unit);
    double mean = Vectors.dot(unit, normal.mean());
    for (int i = 0; i < z.length; i++) {
      z[i] -= mean;
    }
    return z;
  }

  static Standardised of(double[] z, double[] weights) {
    double[] q =
        quantiles(z, weights, TAIL / 2, TAIL, 2 * TAIL, 1 - 2 * TAIL, 1 - TAIL, 1 - TAIL / 2);
    return new Standardised(
        z,
        Columns.product(z, z),
        Limit.of(z, q[2], q[1], q[0], -1),
        Limit.of(z, q[3], q[4], q[5], 1));
  }

  /** From a histogram, at ascending levels. */
  private static double[] quantiles(double[] z, double[] weights, double... levels) {
    double width = 2 * REACH / BINS;
    double[] masses = new double[BINS];
    for (int i = 0; i < z.length; i++) {
      masses[Math.max(0, Math.min(BINS - 1, (int) ((z[i] + REACH) / width)))] += weights[i];
    }
    double[] found = new double[levels.length];
    double below = 0;
    for (int k = 0, bin = 0; k < found.length; k++) {
      while (bin < BINS - 1 && below + masses[bin] < levels[k]) {
        below += masses[bin++];
      }
      found[k] = (bin + (levels[k] - below) / masses[bin]) * width - REACH;
    }
    return found;
  }

  /** Each point's effect on a summary, for each unit of its weight. */
  double[] influence(Summary summary) {
    return switch (summary) {
      case MEAN -> z;
      case SD -> Vectors.scaled(0.5, squares);
      case LOWER -> lower.influence(z.length);
      case UPPER -> upper.influence(z.length);
    };
  }

  double skewness(double[] weights) {
    return Vectors.dot(squares, Columns.product(z, weights));
  }
}
