package epel.linalg;

/**
 * The loops over rows. Every array is {@linkplain #padded padded} to a whole number of lanes, and
 * the caller owns them all.
 *
 * <p>The implementations agree to the last bit: each keeps {@value #LANES} partial sums, adds them
 * in the same order, and fuses no multiplication. So a fit may change from one to the other midway,
 * and a seed gives the same numbers with or without the Vector API.
 */
public interface Kernels {
  /** The number of partial sums, and of doubles in a vector. */
  int LANES = 4;

  /** The fastest implementation that is ready now. */
  static Kernels current() {
    return KernelChoice.current();
  }

  /** The least multiple of {@link #LANES} that holds {@code rows}. */
  static int padded(int rows) {
    return (rows + LANES - 1) / LANES * LANES;
  }

  /** Sets {@code out[i]} to the sum over {@code k < count} of {@code factors[k] columns[k][i]}. */
  void combine(double[][] columns, int count, double[] factors, double[] out);

  /**
   * Adds the sum of {@code weights[i] columns[k][i]} over rows {@code from} to {@code to} to {@code
   * out[k]}, for each {@code k < count}.
   */
  void project(double[][] columns, int count, double[] weights, int from, int to, double[] out);

  /** Sets {@code out[i] = a[i] b[i]} for rows {@code from} to {@code to}. */
  void multiply(double[] a, double[] b, int from, int to, double[] out);

  /** Replaces x by exp(x), with x first clamped to +-300 so that squares stay finite. */
  void exp(double[] x);

  /** Replaces x by log(x), for x from 1e-300 to 1e300. Nothing checks that range. */
  void log(double[] x);

  /** Replaces x by {@code numerators[i] / (1 + x[i])}. */
  void overOnePlus(double[] numerators, double[] x);

  /**
   * Multiplies u by {@code factors}, then writes its least value, its greatest, and the sums of u,
   * u^2 and u^3 to {@code out}. The extremes include zero.
   */
  void scaleAndSummarise(double[] u, double[] factors, double[] out);

  /** Writes the sums of v and v^2 to {@code out}, where {@code v = u / (1 + step u)}. */
  void sumDamped(double[] u, double step, double[] out);

  /** Divides {@code ratios} by {@code 1 + step u}, and sets {@code out = ratios scale}. */
  void damp(double[] u, double step, double[] ratios, double[] scale, double[] out);
}
