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
  /**
   * With fewer rows than this beyond the quantile for each coefficient, it is poorly determined.
   */
  private static final double ROWS_BEYOND = 5;

  /** A residual this small a share of the typical one is a tie. */
  private static final double TIE = 1e-6;

  private QuantilePilot() {}

  static Optional<Pilot> of(
      Regression regression, LinearPredictor predictor, double tau, Units units, Remarks remarks) {
    double[] response = regression.response();
    checkTail(tau, response.length, predictor.design().rank(), remarks);
    double[] theta = QuantileRegression.estimate(predictor, response, units.rowWeights(), tau);
    double[] residuals = Vectors.minus(response, predictor.at(theta));
    double typical = Arrays.stream(residuals).map(Math::abs).average().orElseThrow();
    double[] sorted = residuals.clone();
    Arrays.sort(sorted);
    double quartileRange = sorted[sorted.length * 3 / 4] - sorted[sorted.length / 4];
    double tie = TIE * (quartileRange > TIE * typical ? quartileRange : typical);
    long ties = Arrays.stream(residuals).filter(r -> Math.abs(r) <= tie).count();

    double[][] design = predictor.design().columns();
    // Nudged, so that the rows on the fitted plane count as on one side of it.
    Score sides = Score.quantile(Arrays.stream(response).map(y -> y + 2 * tie).toArray(), tau);
    MomentValues spread = units.gather(new RegressionMoments(predictor, design, sides)).at(theta);
    DesignChecks.requireVariation(spread, regression.frame().regressors().names(), units);
    Score kernel = Score.smoothedQuantile(response, tau, bandwidth(sorted, tau, tie, typical));
    MomentFunction smooth = units.gather(new RegressionMoments(predictor, design, kernel));
    double widening = tieWidening(ties, design.length, response.length, tau, remarks);
    return MomentEstimator.sandwich(theta, spread, smooth, predictor.unitSteps())
        .map(pilot -> new Pilot(theta, Matrices.scaled(widening, pilot.root())));
  }

  private static void checkTail(double tau, int rows, int coefficients, Remarks remarks) {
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
    if (beyond < 1) {
      throw new EpelException(count + " The data cannot locate it." + mend);
    }
    if (beyond < ROWS_BEYOND * coefficients) {
      remarks.warnings.add(
          count + " The posterior cannot reach past the data, so it is too narrow." + mend);
    }
  }

  /** Half the width of the residuals within Hall and Sheather's window, as a logistic scale. */
  private static double bandwidth(double[] sorted, double tau, double tie, double typical) {
    double z = new Marginal.Normal(0, 1).quantile(tau);
    double density = new Marginal.Normal(0, 1).density(z);
    double window =
        Math.cbrt(1.96 * 1.96 * 1.5 * density * density / (2 * z * z + 1) / sorted.length);
    int last = sorted.length - 1;
    for (double half = window; half < 2; half *= 2) {
      double width =
          sorted[(int) Math.min(last, Math.ceil((tau + half) * last))]
              - sorted[(int) Math.max(0, Math.floor((tau - half) * last))];
      if (width > 4 * tie) {
        return width / 6;
      }
    }
    return typical;
  }

  /**
   * A pile of ties is one large step in the likelihood, and the posterior spans the gap beside it.
   */
  private static double tieWidening(
      long ties, int coefficients, int rows, double tau, Remarks remarks) {
    double jump =
        (double) (ties - coefficients)
            / coefficients
            / Math.sqrt(rows * tau * (1 - tau) / coefficients);
    if (jump > 0.75 && ties > 2L * coefficients) {
      remarks.warnings.add(
          Wording.format(
              "%,d of the %,d responses are tied at the fitted quantile, so no coefficients put a"
                  + " share of %s below it, and the constraint cannot be met closely. The posterior"
                  + " spreads over gaps between tied values and may be wrong about the quantile"
                  + " itself. Add a small jitter to the response, or model its mean.",
              ties, rows, Digits.exact(tau)));
    }
    return Math.max(1, jump / 2);
  }
}
