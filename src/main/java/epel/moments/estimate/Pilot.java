package epel.moments.estimate;

import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * A moment estimate with its sandwich covariance, from which every method starts.
 *
 * @param root a matrix L with L L' the covariance. Forming the covariance itself would square the
 *     condition number of a badly scaled design.
 */
public record Pilot(double[] estimate, DMatrixRMaj root) {
  /** The standard errors. */
  public double[] standardErrors() {
    return Matrices.rowNorms(root);
  }

  /** The move of one standard error in a parameter, with the others following their regression. */
  public double[] ridge(int parameter) {
    double[] loadings = Matrices.row(root, parameter);
    return Matrices.times(root, Vectors.scaled(1 / Vectors.norm(loadings), loadings));
  }

  /** Each parameter's standard error when the others are known: the scale on which h feels it. */
  public double[] conditionalErrors() {
    double[] errors = Matrices.rowNorms(Matrices.transpose(Matrices.invert(root)));
    Arrays.setAll(errors, j -> 1 / errors[j]);
    return errors;
  }
}
