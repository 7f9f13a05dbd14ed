package epel.model;

import epel.EpelException;
import epel.inference.Marginal;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.LinearPredictor;
import epel.moments.MomentEstimator;
import epel.moments.MomentFunction;
import epel.moments.MomentValues;
import epel.moments.Pilot;
import epel.moments.QuantileRegression;
import epel.moments.RegressionMoments;
import epel.moments.Score;
import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;
import java.util.Optional;

/** The classical quantile regression with Powell's sandwich, and the checks that go with it. */
final class QuantilePilot {
  /** The rows beyond the quantile that each coefficient needs to be well determined. */
  private static final double ROWS_BEYOND = 5;

  /** A step of this many standard errors in a constraint is too coarse to be met. */
  private static final double COARSE_STEP = 0.75;

  private static final Marginal.Normal STANDARD = new Marginal.Normal(0, 1);

  private final Regression regression;
  private final LinearPredictor predictor;
  private final double tau;
  private final Units units;
  private final Remarks remarks;
  private final int rows;
  private final int coefficients;

  QuantilePilot(
      Regression regression, LinearPredictor predictor, double tau, Units units, Remarks remarks) {
    this.regression = regression;
    this.predictor = predictor;
    this.tau = tau;
    this.units = units;
    this.remarks = remarks;
    rows = predictor.rows();
    coefficients = predictor.design().rank();
  }

  /**
   * The residuals in ascending order.
   *
   * @param typical their mean absolute value
   * @param tie one no larger than this is zero but for the optimiser's error
   */
  private record Residuals(double[] sorted, double typical, double tie) {
    private static final double TIE = 1e-6;

    static Residuals of(double[] residuals) {
      double[] sorted = Arrays.stream(residuals).sorted().toArray();
      double typical = Arrays.stream(sorted).map(Math::abs).average().orElseThrow();
      double middleHalf = sorted[sorted.length * 3 / 4] - sorted[sorted.length / 4];
      return new Residuals(
          sorted, typical, TIE * (middleHalf > TIE * typical ? middleHalf : typical));
    }

    long ties() {
      return Arrays.stream(sorted).filter(residual -> Math.abs(residual) <= tie).count();
    }

    double widthBetween(double lowerLevel, double upperLevel) {
      int last = sorted.length - 1;
      return sorted[(int) Math.min(last, Math.ceil(upperLevel * last))]
          - sorted[(int) Math.max(0, Math.floor(lowerLevel * last))];
    }
  }

  /** The estimate for the exact score; empty if the rows near it do not determine it. */
  Optional<Pilot> estimate() {
    checkTail();
    double[] response = regression.response();
    DesignChecks.requireResiduals(regression, predictor.at(predictor.leastSquares(response)));
    double[] theta = QuantileRegression.estimate(predictor, response, units.rowWeights(), tau);
    var residuals = Residuals.of(Vectors.minus(response, predictor.at(theta)));
    // Nudged, so that the rows on the fitted plane count as on one side of it.
    double[] nudged = Arrays.stream(response).map(y -> y + 2 * residuals.tie).toArray();
    MomentValues spread = moments(Score.quantile(nudged, tau)).at(theta);
    DesignChecks.requireVariation(spread, regression.frame().regressors().names(), units);
    MomentFunction smooth = moments(Score.smoothedQuantile(response, tau, bandwidth(residuals)));
    // A pile of ties is one large step in the likelihood, and the posterior spans the gap beside
    // it.
    double widening = Math.max(1, checkTies(residuals.ties()) / 2);
    return MomentEstimator.sandwich(theta, spread, smooth, predictor.unitSteps())
        .map(pilot -> new Pilot(theta, Matrices.scaled(widening, pilot.root())));
  }

  /** Warns if smoothing the score has moved a coefficient by more than a standard error or so. */
  void checkSmoothing(double eps, Pilot exact, Pilot smoothed) {
    double[] shifts = exact.standardErrors();
    Arrays.setAll(shifts, j -> Math.abs(smoothed.estimate()[j] - exact.estimate()[j]) / shifts[j]);
    int worst = Vectors.indexOfMax(shifts);
    if (shifts[worst] > 1.5) {
      remarks.warnings.add(
          Wording.format(
              "Smoothing by %s moves %s by %s standard errors, so the fit is not of the %s"
                  + " quantile. The smoothing is in the units of %s: use less, or none.",
              Digits.exact(eps),
              regression.frame().regressors().names().get(worst),
              Digits.brief(shifts[worst]),
              Digits.exact(tau),
              regression.responseLabel()));
    }
  }

  private MomentFunction moments(Score score) {
    return units.gather(new RegressionMoments(predictor, predictor.design().columns(), score));
  }

  private void checkTail() {
    double beyond = rows * Math.min(tau, 1 - tau);
    String count =
        Wording.format(
            "Only about %s of the %,d rows lie %s the %s quantile, for %s.",
            Digits.brief(beyond),
            rows,
            tau < 0.5 ? "below" : "above",
            Digits.exact(tau),
            Wording.count(coefficients, "coefficient"));
    String mend = " Choose a less extreme quantile, fewer terms or more data.";
    if (beyond < 1 - 1e-9) {
      throw new EpelException(count + " The data cannot locate it." + mend);
    }
    if (beyond < ROWS_BEYOND * coefficients - 1e-9) {
      remarks.warnings.add(
          count + " Intervals cannot reach past the data, so they are too narrow." + mend);
    }
  }

  /** Returns the step that the ties make in a constraint, in standard errors. */
  private double checkTies(long ties) {
    // Any fit passes through as many rows as it has coefficients.
    double step = (ties - coefficients) / Math.sqrt(tau * (1 - tau) * rows * coefficients);
    if (step > COARSE_STEP && ties > 2L * coefficients) {
      remarks.warnings.add(
          Wording.format(
              "%,d of the %,d responses are tied at the fitted quantile, so no coefficients put a"
                  + " share of %s below it, and the constraint cannot be met closely. Intervals"
                  + " follow the gaps between tied values and may miss the quantile itself. Add a"
                  + " small jitter to the response, or model its mean.",
              ties, rows, Digits.exact(tau)));
    }
    return step;
  }

  /** The width of the residuals within Hall and Sheather's window, as a logistic scale. */
  private double bandwidth(Residuals residuals) {
    double z = STANDARD.quantile(tau);
    double window =
        Math.cbrt(1.5 * Math.pow(1.96 * STANDARD.density(z), 2) / (2 * z * z + 1) / rows);
    for (double half = window; half < 2; half *= 2) {
      double width = residuals.widthBetween(tau - half, tau + half);
      if (width > 4 * residuals.tie) {
        return width / 6;
      }
    }
    return residuals.typical;
  }
}
