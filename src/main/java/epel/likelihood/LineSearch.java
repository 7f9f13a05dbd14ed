package epel.likelihood;

import epel.linalg.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Maximises the dual along a direction. A step s multiplies unit i's 1 + lambda'h_i by 1 + s u_i,
 * so the gain is the sum of log(1 + s u_i), and its derivatives need no logarithm.
 */
final class LineSearch {
  /** A fall this much smaller than the greatest rise is rounding error. */
  private static final double ROUNDING = 1e-12;

  /** Up to this relative change the cubic expansion of the gain is good enough. */
  private static final double SMALL_CHANGE = 0.5;

  /** Twice the gain that may be left on the line. */
  private static final double TOLERANCE = 0.05;

  private static final int MAX_TRIALS = 12;

  private final double[] sums = new double[5];
  private final double @Nullable [] counts;
  private double fall;
  private double rise;

  /** Takes how often each term counts; null for once each. */
  LineSearch(double @Nullable [] counts) {
    this.counts = counts;
  }

  /**
   * Turns {@code change} into u by multiplying it by {@code factors}, and returns the best step:
   * infinite if no term falls, since the dual is then unbounded.
   */
  double step(Kernels kernels, double[] change, double[] factors) {
    kernels.scaleAndSummarise(change, factors, sums);
    if (counts != null) {
      sumPowers(counts, change, 0, 2);
    }
    fall = -sums[0];
    rise = sums[1];
    if (Double.isNaN(sums[2])) {
      return Double.NaN;
    }
    if (fall <= ROUNDING * rise) {
      return Double.POSITIVE_INFINITY;
    }
    double quadratic = sums[2] / sums[3];
    if (quadratic * Math.max(fall, rise) <= SMALL_CHANGE) {
      return quadratic * (1 + quadratic * sums[4] / sums[3]);
    }
    return bracketedNewton(kernels, change, Math.min(quadratic, 0.7 / fall), 1 / fall);
  }

  /** The greatest factor by which a step along the last direction raises or lowers a weight. */
  double upheaval(double step) {
    return Math.max(1 + step * rise, 1 / (1 - step * fall));
  }

  private double bracketedNewton(Kernels kernels, double[] u, double first, double pole) {
    double below = 0;
    double above = pole;
    double step = first;
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      if (counts == null) {
        kernels.sumDamped(u, step, sums);
      } else {
        sumPowers(counts, u, step, 0);
      }
      double move = sums[0] / sums[1];
      if (sums[0] * move < TOLERANCE) {
        // The gain is self-concordant, so so short a move cannot cross the pole.
        return step + move;
      }
      if (move > 0) {
        below = step;
      } else {
        above = step;
      }
      step = step + move > below && step + move < above ? step + move : (below + above) / 2;
    }
    return below > 0 ? below : step;
  }

  /** Writes the weighted sums of v, v^2 and v^3 from a position on, where v = u / (1 + step u). */
  private void sumPowers(double[] weights, double[] u, double step, int position) {
    Arrays.fill(sums, position, position + 3, 0);
    for (int i = 0; i < u.length; i++) {
      double v = u[i] / (1 + step * u[i]);
      sums[position] += weights[i] * v;
      sums[position + 1] += weights[i] * v * v;
      sums[position + 2] += weights[i] * v * v * v;
    }
  }
}
