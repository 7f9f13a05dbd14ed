package epel.moments;

import epel.linalg.Columns;
import epel.linalg.Kernels;
import epel.linalg.Vectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * An h whose columns are fixed and whose scale is affine in theta, as a linear regression's is.
 *
 * @param parts the scale is the first of these, less the others times R theta
 * @param triangle R
 */
public record AffineScale(double[][] columns, double[][] parts, DMatrixRMaj triangle) {
  /** A table with so many entries for each constraint stays in cache. */
  private static final int SMALL_TABLE = 8192;

  /** The same with each row's scale multiplied by its weight. */
  AffineScale weighted(double[] weights) {
    return new AffineScale(
        columns,
        Stream.of(parts).map(part -> Columns.product(part, weights)).toArray(double[][]::new),
        triangle);
  }

  /** Whether the table of some units' sums would be small, or smaller than the rows' own. */
  static boolean worthSumming(MomentFunction byRow, Gathering units) {
    return units.count() * (byRow.parameters() + 1L) <= Math.max(SMALL_TABLE, byRow.units() / 2);
  }

  /** Sums each part into the units once, so that no evaluation need visit the rows. */
  PointwiseMoments.Evaluation summed(Gathering units) {
    double[][][] table = new double[columns.length][parts.length][Kernels.padded(units.count())];
    for (int k = 0; k < columns.length; k++) {
      for (int j = 0; j < parts.length; j++) {
        units.sum(columns[k], parts[j], table[k][j]);
      }
    }
    DMatrixRMaj rotation = triangle;
    return (theta, sums) -> {
      double[] factors = new double[theta.length + 1];
      factors[0] = 1;
      for (int j = 0; j < theta.length; j++) {
        factors[j + 1] = -Vectors.dot(theta, rotation.data, j * theta.length, theta.length);
      }
      for (int k = 0; k < sums.length; k++) {
        Kernels.current().combine(table[k], factors.length, factors, sums[k]);
      }
    };
  }
}
