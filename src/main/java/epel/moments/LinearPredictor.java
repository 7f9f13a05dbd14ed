package epel.moments;

import epel.linalg.Basis;
import epel.linalg.Columns;
import epel.linalg.Kernels;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** eta = X theta + offset, computed as Q (R theta) from the factorised design. */
public final class LinearPredictor {
  private final Basis design;
  private final int rows;
  private final double @Nullable [] offset;

  /** A predictor on a design of full rank, with one offset for each row. */
  public LinearPredictor(Basis design, double[] offset) {
    this.design = design;
    this.rows = offset.length;
    this.offset = Vectors.maxAbs(offset) == 0 ? null : Columns.pad(offset);
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The factorised design. */
  public Basis design() {
    return design;
  }

  /** R^-1: its columns are the changes of theta that move eta by a root mean square of one. */
  public DMatrixRMaj unitSteps() {
    return Matrices.invertUpper(design.triangle());
  }

  /** The theta whose eta is nearest to the target in least squares. */
  public double[] leastSquares(double[] target) {
    double[] wanted = Columns.pad(target);
    double[] rest = offset == null ? wanted : Vectors.minus(wanted, offset);
    double[] sums = Columns.transposeTimes(design.columns(), rest);
    return Matrices.times(unitSteps(), Vectors.scaled(1.0 / rows, sums));
  }

  /** A new padded array of eta. */
  public double[] at(double[] theta) {
    double[] eta = new double[Kernels.padded(rows)];
    evaluate(Kernels.current(), theta, new double[theta.length], eta);
    return eta;
  }

  /** Writes eta, using {@code rotated} as scratch for R theta. */
  void evaluate(Kernels kernels, double[] theta, double[] rotated, double[] eta) {
    double[] triangle = design.triangle().data;
    int size = theta.length;
    for (int j = 0; j < size; j++) {
      double sum = 0;
      for (int k = j; k < size; k++) {
        sum += triangle[j * size + k] * theta[k];
      }
      rotated[j] = sum;
    }
    kernels.combine(design.columns(), size, rotated, eta);
    if (offset != null) {
      for (int i = 0; i < eta.length; i++) {
        eta[i] += offset[i];
      }
    }
  }

  /** X'g: turns a gradient in eta into one in theta. */
  double[] pullBack(double[] gradient) {
    return Matrices.transposeTimes(
        design.triangle(), Columns.transposeTimes(design.columns(), gradient));
  }
}
