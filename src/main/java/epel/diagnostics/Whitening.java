package epel.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    List<double[]> basis = new ArrayList<>();
    for (int k = 0; k < points[0].length; k++) {
      int coordinate = k;
      double origin = points[0][k];
      double[] column = Arrays.stream(points).mapToDouble(p -> p[coordinate] - origin).toArray();
      double mean = Moments.mean(column);
      Arrays.setAll(column, i -> column[i] - mean);
      double spread = Math.sqrt(covariance(column, column));
      for (double[] axis : basis) {
        double slope = covariance(column, axis);
        Arrays.setAll(column, i -> column[i] - slope * axis[i]);
      }
      double left = Math.sqrt(covariance(column, column));
      if (left > REDUNDANT * spread + 4 * Math.ulp(origin)) {
        Arrays.setAll(column, i -> column[i] / left);
        basis.add(column);
      }
    }
    double[][] whitened = new double[points.length][];
    Arrays.setAll(whitened, i -> basis.stream().mapToDouble(axis -> axis[i]).toArray());
    return whitened;
  }

  private static double covariance(double[] centred, double[] other) {
    double sum = 0;
    for (int i = 0; i < centred.length; i++) {
      sum += centred[i] * other[i];
    }
    return sum / (centred.length - 1);
  }
}
