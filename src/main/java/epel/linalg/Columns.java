package epel.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Products of tall matrices stored as {@linkplain Kernels#padded padded} columns. */
public final class Columns {
  /** Few enough rows that a block of every column stays in cache through a Gram matrix. */
  private static final int BLOCK_ROWS = 512;

  private Columns() {}

  /** A copy of the values with zeros up to a whole number of lanes. */
  public static double[] pad(double[] values) {
    return Arrays.copyOf(values, Kernels.padded(values.length));
  }

  /** A copy of the values with ones up to a whole number of lanes, as divisors need. */
  public static double[] padWithOnes(double[] values) {
    double[] padded = pad(values);
    Arrays.fill(padded, values.length, padded.length, 1);
    return padded;
  }

  /** A padded column of ones. */
  public static double[] ones(int rows) {
    double[] ones = new double[Kernels.padded(rows)];
    Arrays.fill(ones, 0, rows, 1);
    return ones;
  }

  /** X b. */
  public static double[] times(double[][] columns, double[] factors) {
    double[] out = new double[columns[0].length];
    Kernels.current().combine(columns, factors.length, factors, out);
    return out;
  }

  /** X'w. */
  public static double[] transposeTimes(double[][] columns, double[] weights) {
    double[] out = new double[columns.length];
    Kernels.current().project(columns, columns.length, weights, 0, weights.length, out);
    return out;
  }

  /** The elementwise product. */
  public static double[] product(double[] a, double[] b) {
    double[] out = new double[a.length];
    Kernels.current().multiply(a, b, 0, a.length, out);
    return out;
  }

  /** X' diag(w) X. */
  public static DMatrixRMaj gram(double[][] columns, double[] weights) {
    int size = columns.length;
    double[][] lower = new double[size][size];
    lowerGram(Kernels.current(), columns, weights, new double[weights.length], lower);
    var gram = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        gram.set(j, k, lower[j][k]);
        gram.set(k, j, lower[j][k]);
      }
    }
    return gram;
  }

  /** Writes the lower triangle of X' diag(w) X without allocating. Overwrites {@code scratch}. */
  public static void lowerGram(
      Kernels kernels, double[][] columns, double[] weights, double[] scratch, double[][] lower) {
    for (double[] row : lower) {
      Arrays.fill(row, 0);
    }
    for (int from = 0; from < weights.length; from += BLOCK_ROWS) {
      int to = Math.min(from + BLOCK_ROWS, weights.length);
      for (int j = 0; j < columns.length; j++) {
        kernels.multiply(columns[j], weights, from, to, scratch);
        kernels.project(columns, j + 1, scratch, from, to, lower[j]);
      }
    }
  }
}
