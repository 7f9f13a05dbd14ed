package epel.moments.estimate;

import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.MomentValues;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * How the weighted sum of h changes along p directions in theta.
 *
 * @param directions p by p, a direction in each column
 * @param slopes K by p, the change along each direction
 * @param visited points evaluated on the way, which a search may prefer to its own step
 */
record Linearisation(DMatrixRMaj directions, DMatrixRMaj slopes, List<double[]> visited) {
  /** From the derivatives of h, which {@code values} holds at the point. */
  static Linearisation exact(
      MomentValues values, int units, DMatrixRMaj weight, DMatrixRMaj directions) {
    DMatrixRMaj slopes = Matrices.times(values.jacobian(Columns.ones(units)), directions);
    return new Linearisation(directions, Matrices.times(weight, slopes), List.of());
  }

  /**
   * The same span, in directions whose slopes are orthonormal; empty if the slopes are dependent.
   * Under the efficient weight these directions are a root of the sandwich covariance.
   */
  Optional<Linearisation> orthonormal() {
    double[] sizes = Matrices.rowNorms(Matrices.transpose(slopes));
    return Matrices.qrTriangle(slopes)
        .filter(triangle -> independent(triangle, sizes))
        .map(Matrices::invertUpper)
        .map(
            mix ->
                new Linearisation(
                    Matrices.times(directions, mix), Matrices.times(slopes, mix), visited));
  }

  private static boolean independent(DMatrixRMaj triangle, double[] sizes) {
    for (int j = 0; j < sizes.length; j++) {
      if (!(triangle.get(j, j) > 1e-11 * sizes[j])) {
        return false;
      }
    }
    return true;
  }

  /** The Gauss-Newton step in the directions' coordinates; they must be orthonormal. */
  double[] step(double[] weightedSum) {
    return Vectors.scaled(-1, Matrices.transposeTimes(slopes, weightedSum));
  }
}
