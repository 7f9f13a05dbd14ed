package epel.inference.refine;

import epel.distribution.Gaussian;
import epel.distribution.LogWeights;
import epel.inference.ep.Pool;
import epel.linalg.Vectors;
import java.util.Optional;

/**
 * The pool's weights for the exact posterior, with a normal as their control variate. The pool's
 * estimates of that normal's moments have known errors, which the posterior's share so far as the
 * two overlap. The weights are tilted there to take those errors out.
 *
 * @param plain the importance weights
 * @param weights the same, tilted
 * @param normal the control's own importance weights
 * @param overlap the smaller of the plain weights and those; zero if there is no control
 * @param control the normal with the plain weights' moments
 */
record ControlledWeights(
    double[] plain, double[] weights, double[] normal, double[] overlap, Gaussian control) {
  /** With fewer effective draws for each moment, the tilt adds more noise than it takes out. */
  private static final double DRAWS_PER_MOMENT = 5;

  /** Proposals fitted to a skewed posterior may cover the normal too thinly for it to be of use. */
  private static final double COVERED = 0.8;

  /** Keeps every weight positive. */
  private static final double MOST_TILT = 0.9;

  static ControlledWeights of(Pool pool, double[] plain, Gaussian control) {
    int p = control.dimension();
    double[] none = new double[plain.length];
    if (LogWeights.effectiveSize(plain) < DRAWS_PER_MOMENT * p * (p + 3) / 2) {
      return new ControlledWeights(plain, plain, none, none, control);
    }
    double[] squares = control.squaredDistances(pool.points());
    double[] normal =
        LogWeights.normalise(Vectors.plus(Vectors.scaled(-1, pool.logProposal()), -0.5, squares));
    Optional<Gaussian> estimated = Gaussian.matching(pool.points(), normal);
    if (estimated.isEmpty()
        || LogWeights.effectiveSize(normal) < COVERED * LogWeights.effectiveSize(plain)) {
      return new ControlledWeights(plain, plain, none, none, control);
    }
    // The log of the true normal over the estimated one, about its mean.
    double[] tilt =
        Vectors.scaled(
            0.5, Vectors.minus(estimated.get().squaredDistances(pool.points()), squares));
    double centre = Vectors.dot(tilt, normal);
    double[] overlap = new double[plain.length];
    double[] weights = new double[plain.length];
    for (int i = 0; i < weights.length; i++) {
      overlap[i] = Math.min(plain[i], normal[i]);
      weights[i] =
          plain[i] + overlap[i] * Math.max(-MOST_TILT, Math.min(MOST_TILT, tilt[i] - centre));
    }
    return new ControlledWeights(
        plain, Vectors.scaled(1 / Vectors.sum(weights), weights), normal, overlap, control);
  }
}
