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
 * @param endogenous the positions of b
 * @param slopes a row for each g: how its least-squares value falls with each b
 */
public record Funnel(
    PriorFactor.Normal growth, int[] scaled, int[] endogenous, DMatrixRMaj slopes) {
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
    double[] gaps = Vectors.minus(theta, growth.centre());
    return Vectors.plus(
        Vectors.select(gaps, scaled), 1, Matrices.times(slopes, Vectors.select(gaps, endogenous)));
  }

  /** Turns a gradient in those offsets into one in theta. */
  public double[] throughOffsets(double[] gradient) {
    double[] inTheta = new double[growth.centre().length];
    double[] inEndogenous = Matrices.transposeTimes(slopes, gradient);
    for (int k = 0; k < scaled.length; k++) {
      inTheta[scaled[k]] = gradient[k];
    }
    for (int k = 0; k < endogenous.length; k++) {
      inTheta[endogenous[k]] = inEndogenous[k];
    }
    return inTheta;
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
        Vectors.plus(gradient, factor - 1, throughOffsets(own)),
        Vectors.dot(own, offsetsAt(theta)),
        logSpreadGradient(theta));
  }
}
