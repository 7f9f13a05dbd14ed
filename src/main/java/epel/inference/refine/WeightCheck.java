package epel.inference.refine;

import epel.diagnostics.ImportanceWeights;
import epel.distribution.LogWeights;
import epel.inference.Coordinates;
import epel.inference.ep.Pool;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.task.Workers;
import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;

/**
 * How well the pool, reweighted, stands for the exact posterior.
 *
 * @param weights the normalised importance weights
 * @param error the greatest Monte Carlo error of a mean, in sds, or of a relative sd
 * @param efficiency the effective share of the latest round's draws
 */
record WeightCheck(
    double[] weights, double effectiveSize, double paretoK, double error, double efficiency) {
  /** The limit of Vehtari, Simpson, Gelman, Yao and Gabry (2024). */
  static final double PARETO_K = 0.7;

  /** Pareto k ignores scale, so it can be high though no weight is this many times the typical. */
  private static final double EVEN = 2.5;

  /** Whether the greatest weights suggest that still greater ones have been missed. */
  boolean heavyTailed() {
    return paretoK >= PARETO_K && Vectors.max(weights) * effectiveSize > EVEN;
  }

  @Override
  public String toString() {
    String aside =
        paretoK < PARETO_K
            ? ""
            : Wording.format(
                " (no draw holds over %s%% of the weight)",
                Digits.brief(100 * Vectors.max(weights)));
    return Wording.format(
        "%,.0f effective draws, Pareto k %.2f%s, Monte Carlo error at most %.3f sd.",
        effectiveSize, paretoK, aside, error);
  }

  static WeightCheck of(Pool pool, Coordinates coordinates, Workers workers) {
    double[] logs = pool.logWeights();
    double[] weights = LogWeights.normalise(logs);
    double size = LogWeights.effectiveSize(weights);
    if (size < 2) {
      return new WeightCheck(weights, size, Double.POSITIVE_INFINITY, 1, 0);
    }
    int dimension = coordinates.dimension();
    // Pareto k rides along as the last task, to share the threads.
    var measures =
        workers.map(
            dimension + 1,
            j ->
                j == 0
                    ? ImportanceWeights.paretoK(logs)
                    : error(
                        Columns.times(pool.points(), Matrices.row(coordinates.root(), j - 1)),
                        weights));
    double error = measures.stream().skip(1).reduce(0.0, Math::max);
    double[] latest = Arrays.copyOfRange(weights, pool.roundStart(), weights.length);
    double efficiency = LogWeights.effectiveSize(latest) / latest.length;

    return new WeightCheck(weights, size, measures.get(0), error, efficiency);
  }

  /** The delta-method error of one parameter, with each antithetic pair as one observation. */
  private static double error(double[] values, double[] weights) {
    double mean = Vectors.dot(values, weights);
    double variance = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
      variance += weights[i] * values[i] * values[i];
    }
    double meanVariance = 0;
    double sdVariance = 0;
    for (int i = 0; i < values.length; i += 2) {
      double first = weights[i] * values[i];
      double second = weights[i + 1] * values[i + 1];
      double squares = (first * values[i] + second * values[i + 1]) / variance;
      double sdTerm = (squares - weights[i] - weights[i + 1]) / 2;
      meanVariance += (first + second) * (first + second) / variance;
      sdVariance += sdTerm * sdTerm;
    }
    return Math.sqrt(Math.max(meanVariance, sdVariance));
  }
}
