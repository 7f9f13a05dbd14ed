package epel.diagnostics;

import epel.linalg.Basis;
import epel.linalg.Columns;
import epel.linalg.Vectors;
import java.util.Arrays;

/** Moves points to coordinates in which Euclidean distance is their Mahalanobis distance. */
final class Whitening {
  /** A coordinate that others explain to within this share of its spread adds only rounding. */
  private static final double REDUNDANT = 1e-9;

  private Whitening() {}

  /**
   * Orthogonalises the centred coordinates in turn, dropping those that are constant or redundant.
   * Unlike a factorisation of the covariance, this does not square its condition number, and it
   * keeps equal points exactly equal.
   */
  static double[][] apply(double[][] points) {
    int count = points.length;
    double[][] columns = new double[points[0].length + 1][];
    columns[0] = Columns.ones(count);
    for (int k = 1; k < columns.length; k++) {
      columns[k] = Vectors.row(points, k - 1);
    }
    double[][] basis = Basis.of(columns, count, REDUNDANT).columns();
    double[][] axes = Arrays.copyOfRange(basis, 1, basis.length);
    double toUnitVariance = Math.sqrt((count - 1.0) / count);
    double[][] whitened = new double[count][];
    Arrays.setAll(whitened, i -> Vectors.scaled(toUnitVariance, Vectors.row(axes, i)));
    return whitened;
  }
}
