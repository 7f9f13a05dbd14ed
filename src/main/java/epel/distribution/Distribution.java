package epel.distribution;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** A distribution of theta, as a method reports it. Results are new arrays. */
public sealed interface Distribution permits Sample, NormalDistribution {
  /** The mean. */
  double[] mean();

  /** The covariance. */
  DMatrixRMaj covariance();

  /** The distribution of x'theta. */
  Marginal combination(double[] x);

  /** Draws that represent it. */
  Sample sample();

  /** The distribution of one parameter. */
  Marginal marginal(int parameter);

  /** The standard deviations. */
  default double[] sd() {
    DMatrixRMaj covariance = covariance();
    double[] sd = new double[covariance.numRows];
    Arrays.setAll(sd, j -> Math.sqrt(covariance.get(j, j)));
    return sd;
  }
}
