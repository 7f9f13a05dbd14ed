package epel.inference;

import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the parameters whose posterior owes much to the prior. Raising the prior to a power alpha
 * changes any posterior mean at the rate of its covariance with the log prior (Kallioinen,
 * Paananen, Buerkner and Vehtari, 2024), so the draws in hand measure it.
 */
public final class PriorSensitivity {
  private static final int DRAWS = 1000;

  /** The change of a mean, in sds, as alpha goes from zero to one. */
  private static final double MEAN_SHIFT = 0.5;

  /** The change of a log sd. A prior that holds 30% of the precision makes it -0.15. */
  private static final double SD_SHIFT = 0.15;

  /** In standard errors: a bound nearer than this to the estimate cuts off a sixth or more. */
  private static final double CUT = 1;

  private PriorSensitivity() {}

  /** The positions of the parameters whose prior conflicts with the estimate. */
  public static List<Integer> conflictingTerms(Problem problem) {
    return IntStream.range(0, problem.names().size())
        .filter(
            j ->
                problem.prior().stream()
                    .anyMatch(f -> PriorConflict.between(f, problem.pilot(), j)))
        .boxed()
        .toList();
  }

  /** The positions of the parameters that follow the prior, or that it cuts off. */
  public static List<Integer> drivenTerms(Problem problem, Sample sample) {
    double[] weights = sample.weights();
    int[] chosen = LogWeights.resample(weights, DRAWS, 0.5);
    double[] logPrior = new double[DRAWS];
    Arrays.setAll(logPrior, i -> problem.logPrior(Vectors.row(sample.columns(), chosen[i])));
    return IntStream.range(0, sample.columns().length)
        .filter(
            j -> cut(problem, j) || follows(Vectors.select(sample.columns()[j], chosen), logPrior))
        .boxed()
        .toList();
  }

  private static boolean cut(Problem problem, int term) {
    double[] estimate = problem.pilot().estimate();
    double reach = CUT * problem.pilot().standardErrors()[term];
    return DoubleStream.of(-reach, reach)
        .anyMatch(
            shift -> {
              double[] theta = estimate.clone();
              theta[term] += shift;
              return problem.prior().stream().anyMatch(factor -> factor.excludes(theta, term));
            });
  }

  /** Whether either rate passes its limit by more than its own noise. */
  private static boolean follows(double[] values, double[] logPrior) {
    // An approximation's draws may fall where the prior is zero; they say nothing of its slope.
    int[] valid = IntStream.range(0, DRAWS).filter(i -> Double.isFinite(logPrior[i])).toArray();
    double[] z = centred(Vectors.select(values, valid));
    double[] prior = centred(Vectors.select(logPrior, valid));
    int count = valid.length;
    z = Vectors.scaled(Math.sqrt(count) / Vectors.norm(z), z);
    double sdShift = 0;
    for (int i = 0; i < count; i++) {
      sdShift += z[i] * z[i] * prior[i] / (2 * count);
    }
    double noise = 3 * Vectors.norm(prior) / count;
    return Math.abs(Vectors.dot(z, prior) / count) > MEAN_SHIFT + noise
        || Math.abs(sdShift) > SD_SHIFT + noise;
  }

  private static double[] centred(double[] values) {
    double mean = Vectors.sum(values) / values.length;
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
