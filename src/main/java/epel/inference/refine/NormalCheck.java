package epel.inference.refine;

import epel.distribution.Gaussian;
import epel.distribution.LogWeights;
import epel.inference.Result;
import epel.inference.Run;
import epel.inference.ep.Pool;
import epel.inference.ep.Proposal;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.text.Wording;
import java.util.Arrays;
import java.util.Optional;

/**
 * Measures the gap between a normal and the exact posterior, with the normal as a control variate:
 * each moment is the normal's own plus the difference of two importance estimates. Where the two
 * nearly agree that difference has little noise, so a few hundred solves settle the matter.
 *
 * <p>Its error is not {@link MonteCarloError}'s. That one fits the control's coefficients to the
 * pool, where here they are exactly one, and from so few points it overstates the error several
 * times over.
 */
final class NormalCheck {
  /** The most Monte Carlo error in a mean, in sds, or in a relative sd. */
  private static final double ERROR = 0.017;

  /** The most that skew and kurtosis may move an end of a 95% interval, in sds. */
  private static final double SHAPE = 0.1;

  /** The least overlap of the two distributions, as an effective share of the draws. */
  private static final double OVERLAP = 0.5;

  // Cornish-Fisher: the shift of the 97.5% point for each unit of skewness and of excess kurtosis.
  private static final double SKEW_SHIFT = 0.474;
  private static final double KURTOSIS_SHIFT = 0.069;

  private final Optional<Gaussian> corrected;
  private final double overlap;
  private double error;
  private double shape;

  /** Checks a normal on the pool's points from {@code from} on, which were drawn around it. */
  NormalCheck(Run run, Pool pool, int from, Gaussian normal) {
    double[][] points =
        Arrays.stream(pool.points()).map(column -> tail(column, from)).toArray(double[][]::new);
    double[] logProposal =
        LogWeights.logSum(
            Proposal.around(normal).stream().map(t -> t.logDensities(points)).toList());
    double[] logExact = tail(Vectors.plus(pool.logWeights(), 1, pool.logProposal()), from);
    double[] logNormal = Vectors.scaled(-0.5, normal.squaredDistances(points));
    double[] exact = LogWeights.normalise(Vectors.minus(logExact, logProposal));
    double[] control = LogWeights.normalise(Vectors.minus(logNormal, logProposal));
    double[] gap = Vectors.minus(exact, control);
    double[] ones = Columns.ones(gap.length);
    double[][] centred = new double[normal.dimension()][];
    Arrays.setAll(centred, j -> Vectors.plus(points[j], -normal.mean()[j], ones));
    double[] shift = Columns.transposeTimes(centred, gap);
    var spread = Matrices.plus(normal.covariance(), 1, Columns.gram(centred, gap));
    corrected =
        Gaussian.of(Vectors.plus(normal.mean(), 1, shift), Matrices.plusOuter(spread, -1, shift));
    overlap = LogWeights.effectiveSize(exact) / LogWeights.effectiveSize(control);
    for (int j = 0; j < normal.dimension(); j++) {
      measure(Standardised.scores(points, normal, Matrices.row(run.coordinates().root(), j)), gap);
    }
  }

  private static double[] tail(double[] values, int from) {
    return Arrays.copyOfRange(values, from, values.length);
  }

  /** Takes in one parameter, standardised under the normal, by its Hermite moments. */
  private void measure(double[] z, double[] gap) {
    double meanVariance = 0;
    double sdVariance = 0;
    double skewness = 0;
    double kurtosis = 0;
    for (int i = 0; i < z.length; i++) {
      double square = z[i] * z[i];
      meanVariance += gap[i] * gap[i] * square;
      sdVariance += gap[i] * gap[i] * (square - 1) * (square - 1) / 4;
      skewness += gap[i] * z[i] * (square - 3);
      kurtosis += gap[i] * (square * (square - 6) + 3);
    }

    error = Math.max(error, Math.sqrt(Math.max(meanVariance, sdVariance)));
    shape = Math.max(shape, SKEW_SHIFT * Math.abs(skewness) + KURTOSIS_SHIFT * Math.abs(kurtosis));
  }

  boolean passes() {
    return corrected.isPresent() && overlap >= OVERLAP && error <= ERROR && shape <= SHAPE;
  }

  /** Whether a larger round might pass: what is amiss could be noise. */
  boolean promising() {
    return overlap >= OVERLAP && shape <= SHAPE + 3 * error;
  }

  /** Whether moving the normal from the mode to the mean could not make it promising. */
  boolean hopeless() {
    return overlap < OVERLAP * OVERLAP;
  }

  /** How many times as many draws should bring the error within bounds. */
  double shortfall() {
    return Math.max(Math.pow(error / ERROR, 2), Math.pow(shape / SHAPE, 2));
  }

  Result result(Run run) {
    return Result.of(
        run,
        run.coordinates().distribution(corrected.orElseThrow(), run.settings().seed()),
        Wording.format(
            "EPEL normal, corrected and checked against the exact posterior at %,d points: Monte"
                + " Carlo error %.3f sd; skew and tails move a 95%% limit by at most %.2f sd.",
            run.solves(), Math.max(error, 0.001), Math.max(shape, 0.01)));
  }
}
