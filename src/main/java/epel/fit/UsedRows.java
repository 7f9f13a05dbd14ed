package epel.fit;

import epel.linalg.Vectors;
import java.util.Arrays;

/**
 * The linear predictors {@code design theta + offset} of some of the rows that a fit used.
 *
 * @param design a column for each coefficient
 */
public record UsedRows(double[][] design, double[] offset) {
  /** Those at some positions. */
  public UsedRows select(int[] positions) {
    return new UsedRows(
        Arrays.stream(design).map(x -> Vectors.select(x, positions)).toArray(double[][]::new),
        Vectors.select(offset, positions));
  }

  /** Each row's linear predictor. */
  public double[] at(double[] theta) {
    double[] eta = offset.clone();
    for (int j = 0; j < theta.length; j++) {
      double[] column = design[j];
      for (int i = 0; i < eta.length; i++) {
        eta[i] += theta[j] * column[i];
      }
    }
    return eta;
  }
}
