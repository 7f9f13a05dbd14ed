package epel.distribution;

import epel.linalg.Kernels;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The natural parameters of the factor exp(r'u - u'Q u / 2). Multiplying factors adds them. Q need
 * not be positive definite, as a site's often is not.
 *
 * @param shift r
 * @param precision Q
 */
public record Natural(double[] shift, DMatrixRMaj precision) {
  /** The constant factor. */
  public static Natural zero(int dimension) {
    return new Natural(new double[dimension], new DMatrixRMaj(dimension, dimension));
  }

  /** This plus {@code factor} times another. */
  public Natural plus(double factor, Natural other) {
    return new Natural(
        Vectors.plus(shift, factor, other.shift),
        Matrices.plus(precision, factor, other.precision));
  }

  /** The factor raised to a power. */
  public Natural scaled(double factor) {
    return zero(shift.length).plus(factor, this);
  }

  /** The normal distribution that this factor is, unless it is improper. */
  public Optional<Gaussian> gaussian() {
    return Matrices.invertPositive(precision)
        .flatMap(covariance -> Gaussian.of(Matrices.times(covariance, shift), covariance));
  }

  /** The log of the factor at each of the points, given as padded columns. */
  public double[] logAt(double[][] points) {
    double[] logs = new double[points[0].length];
    double[] partial = new double[logs.length];
    for (int j = 0; j < shift.length; j++) {
      double[] row = Matrices.row(precision, j);
      row[j] /= 2;
      Kernels.current().combine(points, j + 1, row, partial);
      double[] coordinate = points[j];
      double linear = shift[j];
      for (int i = 0; i < logs.length; i++) {
        logs[i] += coordinate[i] * (linear - partial[i]);
      }
    }
    return logs;
  }
}
