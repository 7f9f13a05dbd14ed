package epel.model.checks;

import epel.distribution.Distribution;
import epel.distribution.LogWeights;
import epel.distribution.Sample;
import epel.inference.PriorFactor;
import epel.inference.Problem;
import epel.linalg.Vectors;
import epel.model.Prepared;
import epel.model.prior.JointPrior;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the parameters whose posterior owes much to the prior. Raising the prior to a power alpha
 * changes any posterior mean at the rate of its covariance with the log prior (Kallioinen,
 * Paananen, Buerkner and Vehtari, 2024), so the draws in hand measure it.
 */
final class PriorDoubts {
  private static final int DRAWS = 1000;

  /** The change of a mean, in sds, as alpha goes from zero to one. */
  private static final double MEAN_SHIFT = 0.5;

  /** The change of a log sd. A prior that holds 30% of the precision makes it -0.15. */
  private static final double SD_SHIFT = 0.15;

  /** In standard errors: a bound nearer than this to the estimate cuts off a sixth or more. */
  private static final double CUT = 1;

  /** In sds. */
  private static final double BULK = 4;

  private PriorDoubts() {}

  static List<String> of(Prepared model, JointPrior prior, Distribution posterior) {
    var warnings = new ArrayList<String>();
    List<Integer> conflicting = prior.conflictingTerms();
    if (!conflicting.isEmpty()) {
      warnings.add(
          Wording.format(
              "The prior conflicts with the data for %s: it is far from the estimate, or a narrow"
                  + " spike. It can drive the result, or make a second peak that the fit misses."
                  + " Check its centre, its width and its units. See plot().prior().",
              Doubts.named(model, conflicting)));
    }
    // Priors that make up for constraints are meant to drive the result, but no default is.
    boolean resting = model.restsOnPriors();
    List<Integer> driven =
        drivenTerms(
                prior.problem(),
                resting ? prior.defaults() : prior.problem().prior(),
                posterior.rough())
            .stream()
            .filter(j -> !conflicting.contains(j))
            .toList();
    if (!driven.isEmpty()) {
      warnings.add(
          Wording.format(
              resting
                  ? "The stated priors leave %s so free that the default prior shapes the result."
                      + " State narrower ones, or state one in its place."
                  : "The prior drives the result for %s: it cuts into what the data allow, or is"
                      + " about as informative. If you did not intend that, check its width and"
                      + " its units. See plot().prior().",
              Doubts.named(model, driven)));
    }
    return warnings;
  }

  /** The positions of the parameters that follow the prior, or that it cuts off. */
  private static List<Integer> drivenTerms(
      Problem problem, List<PriorFactor> factors, Sample sample) {
    double[] weights = sample.weights();
    int[] chosen = LogWeights.resample(weights, DRAWS, 0.5);
    double[] logPrior = new double[DRAWS];
    Arrays.setAll(
        logPrior, i -> logBelief(problem, factors, Vectors.row(sample.columns(), chosen[i])));
    // An approximation's draws may fall where the prior is zero; they say nothing of its slope.
    int[] valid = IntStream.range(0, DRAWS).filter(i -> Double.isFinite(logPrior[i])).toArray();
    int[] draws = Arrays.stream(valid).map(i -> chosen[i]).toArray();
    double[] prior = centred(Vectors.select(logPrior, valid));
    // By Cauchy and Schwarz, nothing can follow a prior that is so nearly level over the draws.
    boolean level = BULK / 2 * Vectors.norm(prior) < SD_SHIFT * Math.sqrt(prior.length);
    return IntStream.range(0, sample.columns().length)
        .filter(
            j ->
                cut(problem, factors, j)
                    || (!level && follows(Vectors.select(sample.columns()[j], draws), prior)))
        .boxed()
        .toList();
  }

  private static double logBelief(Problem problem, List<PriorFactor> factors, double[] theta) {
    double sum = problem.bounds().contain(theta) ? 0 : Double.NEGATIVE_INFINITY;
    for (PriorFactor factor : factors) {
      sum += Double.isFinite(sum) ? factor.logBelief(theta) : 0;
    }
    return sum;
  }

  private static boolean cut(Problem problem, List<PriorFactor> factors, int term) {
    double[] estimate = problem.pilot().estimate();
    double reach = CUT * problem.pilot().standardErrors()[term];
    return DoubleStream.of(-reach, reach)
        .anyMatch(
            shift -> {
              double[] theta = estimate.clone();
              theta[term] += shift;
              return factors.stream().anyMatch(factor -> factor.excludes(theta, term));
            });
  }

  /** Whether either rate passes its limit by more than its own noise. */
  private static boolean follows(double[] values, double[] prior) {
    double[] z = centred(values);
    int count = z.length;
    double perSd = Math.sqrt(count) / Vectors.norm(z);
    double sdShift = 0;
    for (int i = 0; i < count; i++) {
      // A few draws in a long tail would otherwise decide the matter, and tails have their own
      // check.
      z[i] = Math.max(-BULK, Math.min(BULK, perSd * z[i]));
      sdShift += z[i] * z[i] * prior[i] / (2 * count);
    }
    double noise = 3 * Vectors.norm(prior) / count;
    return Math.abs(Vectors.dot(z, prior) / count) > MEAN_SHIFT + noise
        || Math.abs(sdShift) > SD_SHIFT + noise;
  }

  private static double[] centred(double[] values) {
    double mean = Vectors.sum(values) / values.length;
    double[] centred = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - mean;
    }
    return centred;
  }
}
