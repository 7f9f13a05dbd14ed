package epel.model.absorb;

import epel.EpelException;
import epel.formula.columns.Groups;
import epel.linalg.Columns;
import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weighted least squares on the dummies of any number of factors, without forming them. The factor
 * with most levels is removed exactly, by its means. The normal equations that this leaves for the
 * others are solved by conjugate gradients, which cope with designs that are thinly connected.
 */
final class FixedEffects {
  private static final double TOLERANCE = 1e-11;
  private static final int MAX_ITERATIONS = 20_000;

  private final List<int[]> codes;
  private final double[] weights;

  /** Where each factor's levels start in one array of all the effects, and where the last end. */
  private final int[] starts;

  private final double[] levelWeights;
  private final int largest;

  /**
   * A column as the sum of two parts.
   *
   * @param effects for every level of every factor; see {@link #position}
   */
  record Split(double[] residuals, double[] effects) {}

  FixedEffects(List<Groups> factors, double[] weights) {
    this.codes = factors.stream().map(Groups::codes).toList();
    this.weights = weights;
    starts = new int[factors.size() + 1];
    for (int f = 0; f < factors.size(); f++) {
      starts[f + 1] = starts[f] + factors.get(f).labels().size();
    }
    levelWeights = new double[starts[factors.size()]];
    double[] ones = Columns.ones(weights.length);
    IntStream.range(0, factors.size()).forEach(f -> addTotals(f, ones, levelWeights));
    largest =
        IntStream.range(0, factors.size())
            .boxed()
            .max(Comparator.comparingInt(f -> starts[f + 1] - starts[f]))
            .orElse(-1);
  }

  /** The place of a factor's level among all the effects. */
  int position(int factor, int level) {
    return starts[factor] + level;
  }

  /** The total weight of the level at a position. */
  double weightAt(int position) {
    return levelWeights[position];
  }

  /** The number of effects that are free, if every level is connected to every other. */
  int rank() {
    return levelWeights.length - Math.max(0, codes.size() - 1);
  }

  Split remove(double[] column) {
    double[] residuals = Arrays.copyOf(column, weights.length);
    double[] effects = new double[levelWeights.length];
    if (largest < 0) {
      return new Split(residuals, effects);
    }
    // Twice, as a large mean leaves rounding error that the iteration would chase.
    removeMeans(residuals, effects);
    removeMeans(residuals, effects);
    if (codes.size() > 1) {
      double[] others = solveForOthers(residuals);
      addEffects(-1, others, residuals);
      effects = Vectors.plus(effects, 1, others);
      removeMeans(residuals, effects);
    }
    return new Split(residuals, effects);
  }

  /** Subtracts the largest factor's means from the values, and adds them to its effects. */
  private void removeMeans(double[] values, double[] effects) {
    double[] means = new double[effects.length];
    addTotals(largest, values, means);
    for (int k = starts[largest]; k < starts[largest + 1]; k++) {
      means[k] /= levelWeights[k];
      effects[k] += means[k];
    }
    addEffects(largest, -1, means, values);
  }

  private double[] solveForOthers(double[] centred) {
    double goal = 0;
    for (int i = 0; i < centred.length; i++) {
      goal += TOLERANCE * TOLERANCE * weights[i] * centred[i] * centred[i];
    }
    double[] solution = new double[levelWeights.length];
    double[] gradient = totalsOfOthers(centred);
    double[] direction = Vectors.quotient(gradient, levelWeights);
    double left = Vectors.dot(gradient, direction);
    double[] fitted = new double[centred.length];
    for (int iteration = 0; left > goal; iteration++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new EpelException("Interrupted: the fixed effects were not absorbed.");
      }
      if (iteration == MAX_ITERATIONS) {
        throw new EpelException(
            "The absorbed columns are so thinly connected that their effects cannot be told apart."
                + " Absorb fewer, or their combination, as in \"a:b\".");
      }
      Arrays.fill(fitted, 0);
      addEffects(1, direction, fitted);
      removeMeans(fitted, new double[solution.length]);
      double[] change = totalsOfOthers(fitted);
      double curvature = Vectors.dot(direction, change);
      // What is left is rounding error, along effects that the largest factor already spans.
      if (!(curvature > 1e-15 * left)) {
        break;
      }
      solution = Vectors.plus(solution, left / curvature, direction);
      gradient = Vectors.plus(gradient, -left / curvature, change);
      double[] scaled = Vectors.quotient(gradient, levelWeights);
      double next = Vectors.dot(gradient, scaled);
      direction = Vectors.plus(scaled, next / left, direction);
      left = next;
    }
    return solution;
  }

  private double[] totalsOfOthers(double[] values) {
    double[] totals = new double[levelWeights.length];
    others().forEach(f -> addTotals(f, values, totals));
    return totals;
  }

  private void addEffects(double sign, double[] effects, double[] values) {
    others().forEach(f -> addEffects(f, sign, effects, values));
  }

  private IntStream others() {
    return IntStream.range(0, codes.size()).filter(f -> f != largest);
  }

  private void addTotals(int factor, double[] values, double[] totals) {
    int[] levels = codes.get(factor);
    int start = starts[factor];
    for (int i = 0; i < levels.length; i++) {
      totals[start + levels[i]] += weights[i] * values[i];
    }
  }

  private void addEffects(int factor, double sign, double[] effects, double[] values) {
    int[] levels = codes.get(factor);
    int start = starts[factor];
    for (int i = 0; i < levels.length; i++) {
      values[i] += sign * effects[start + levels[i]];
    }
  }

  /**
   * The weighted sum of squares of a column's projection on the dummies, were it zero outside some
   * rows; taking each factor apart, so that one nested in those rows adds nothing once removed.
   *
   * @param scratch zeros for every effect, which are left so
   */
  double explained(double[] column, int[] rows, double[] scratch) {
    double sum = 0;
    for (int f = 0; f < codes.size(); f++) {
      int[] levels = codes.get(f);
      for (int row : rows) {
        scratch[starts[f] + levels[row]] += weights[row] * column[row];
      }
      for (int row : rows) {
        int at = starts[f] + levels[row];
        sum += scratch[at] * scratch[at] / levelWeights[at];
        scratch[at] = 0;
      }
    }
    return sum;
  }

  /** The number of effects, free or not. */
  int count() {
    return levelWeights.length;
  }
}
