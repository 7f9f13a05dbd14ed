package epel.inference;

import epel.linalg.Matrices;
import epel.linalg.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * How the exogenous coefficients g of an instrumental-variables model depend on the endogenous ones
 * b. Given b they lie about their least-squares values, with a spread that grows as the residuals'
 * does: r(b) = sqrt(1 + |A (b - c)|^2). So the posterior has the shape of a funnel.
 *
 * @param growth A and c, where c is the least-squares estimate of all of theta
 * @param scaled the positions of g
 * @param offsets a row for each of those, whose product with theta - c is g less its least-squares
 *     value given b
 */
public record Funnel(PriorFactor.Normal growth, int[] scaled, DMatrixRMaj offsets) {
  /** r(b). */
  public double spread(double[] theta) {
    return Math.sqrt(1 - 2 * growth.logDensity(theta));
  }

  /** The gradient of log r in theta. */
  public double[] logSpreadGradient(double[] theta) {
    return Vectors.scaled(-Math.pow(spread(theta), -2), growth.gradient(theta));
  }

  /** Each g less its least-squares value given b. */
  public double[] offsetsAt(double[] theta) {
    return Matrices.times(offsets, Vectors.minus(theta, growth.centre()));
  }

  /** Theta, with each g moved {@code factor} times as far from its least-squares value. */
  double[] stretched(double[] theta, double factor) {
    double[] gaps = offsetsAt(theta);
    double[] moved = theta.clone();
    for (int k = 0; k < scaled.length; k++) {
      moved[scaled[k]] += (factor - 1) * gaps[k];
    }
    return moved;
  }

  /**
   * Turns a gradient in theta into one in the point that was stretched to give it, by a factor
   * proportional to r(b).
   */
  double[] pullBack(double[] theta, double factor, double[] gradient) {
    double[] own = Vectors.select(gradient, scaled);
    return Vectors.plus(
        Vectors.plus(gradient, factor - 1, Matrices.transposeTimes(offsets, own)),
        Vectors.dot(own, offsetsAt(theta)),
        logSpreadGradient(theta));
  }
}
