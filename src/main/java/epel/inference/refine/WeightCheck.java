package epel.inference.refine;

import epel.diagnostics.ImportanceWeights;
import epel.distribution.Gaussian;
import epel.distribution.LogWeights;
import epel.inference.Coordinates;
import epel.inference.ep.Pool;
import epel.linalg.Vectors;
import epel.task.Workers;
import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;
import java.util.Optional;

/**
 * How well the pool, reweighted, stands for the exact posterior.
 *
 * @param weights the normalised importance weights
 * @param error the greatest Monte Carlo error of a mean, in sds, or of a relative sd
 * @param limitError the error to expect at the worst end of all the 95% intervals, in sds
 * @param skewness the greatest of the parameters', in size
 * @param efficiency the effective share of the latest round's draws
 */
record WeightCheck(
    double[] weights,
    double effectiveSize,
    double paretoK,
    double error,
    double limitError,
    double skewness,
    double efficiency) {
  /** The limit of Vehtari, Simpson, Gelman, Yao and Gabry (2024). */
  static final double PARETO_K = 0.7;

  /** Up to this skewness, one t proposal reaches all of the tails. */
  static final double SLIGHT_SKEW = 0.3;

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
        effectiveSize, Math.abs(paretoK) < 0.005 ? 0 : paretoK, aside, Math.max(error, 0.001));
  }

  static WeightCheck of(
      Pool pool, Coordinates coordinates, Tuning.Control tuning, Workers workers) {
    double[] logs = pool.logWeights();
    double[] weights = LogWeights.normalise(logs);
    double size = LogWeights.effectiveSize(weights);
    Optional<Gaussian> control =
        size < 2 ? Optional.empty() : Gaussian.matching(pool.points(), weights);
    if (control.isEmpty()) {
      return new WeightCheck(weights, size, Double.POSITIVE_INFINITY, 1, 1, 0, 0);
    }
    ControlledWeights controlled =
        GradientControl.of(tuning, pool, weights, coordinates, workers)
            .orElseGet(
                () ->
                    NormalControl.of(
                        tuning, pool, weights, control.get(), coordinates.root(), workers));
    var error = MonteCarloError.of(pool, controlled, workers);
    double[] latest = Arrays.copyOfRange(weights, pool.roundStart(), weights.length);
    return new WeightCheck(
        controlled.weights(),
        controlled.effectiveSize(),
        ImportanceWeights.paretoK(logs),
        error.moments(),
        error.limits(),
        controlled.parameters().stream()
            .mapToDouble(parameter -> Math.abs(parameter.skewness(controlled.weights())))
            .max()
            .orElseThrow(),
        LogWeights.effectiveSize(latest) / latest.length);
  }
}
