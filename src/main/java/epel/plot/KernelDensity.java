package epel.plot;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * A Gaussian kernel density estimate on binned draws. The bandwidth is Sheather and Jones' direct
 * plug-in; kernels widen where draws are sparse, by Abramson's square-root law, and are reflected
 * at bounds. Lengths inside are in bins, so the scale of the data does not matter.
 */
final class KernelDensity {
  private static final int NODES = 401;
  private static final double MAX_WIDENING = 5;
  private static final double KERNEL_REACH = 6;

  /**
   * The square-root law cancels the bias that the plug-in bandwidth guards against, so its kernels
   * can be wider. Narrower ones show the noise of dependent draws as bumps at the mode.
   */
  private static final double BASE_WIDENING = 1.65;

  private final double[] mass = new double[NODES];
  private final boolean boundedBelow;
  private final boolean boundedAbove;

  private KernelDensity(boolean boundedBelow, boolean boundedAbove) {
    this.boundedBelow = boundedBelow;
    this.boundedAbove = boundedAbove;
  }

  static Density estimate(Sample sample, double lowerBound, double upperBound) {
    Axis window = sample.window();
    double from = Math.max(window.min(), lowerBound);
    double to = Math.min(window.max(), upperBound);
    double step = (to - from) / (NODES - 1);
    KernelDensity estimate = new KernelDensity(from == lowerBound, to == upperBound);
    for (int i = 0; i < sample.values.length; i++) {
      if (sample.values[i] >= from && sample.values[i] <= to) {
        estimate.bin((sample.values[i] - from) / step, sample.shares[i]);
      }
    }
    double[] heights = estimate.heights(sample.spread() / step, sample.effectiveSize());
    double[] x = new double[NODES];
    Arrays.setAll(x, i -> i == NODES - 1 ? to : from + i * step);
    Arrays.setAll(heights, i -> heights[i] / step);
    return new Density(x, heights, sample.quantile(0.025), sample.quantile(0.975));
  }

  private void bin(double position, double share) {
    int node = Math.min((int) position, NODES - 2);
    mass[node] += share * (node + 1 - position);
    mass[node + 1] += share * (position - node);
  }

  private double[] heights(double spread, double size) {
    double bandwidth = bandwidth(spread, size);
    double[] pilot = smooth(node -> bandwidth, z -> 1);
    double logTypical = 0;
    for (int i = 0; i < NODES; i++) {
      logTypical += mass[i] > 0 ? mass[i] * Math.log(pilot[i]) : 0;
    }
    double typical = Math.exp(logTypical / Arrays.stream(mass).sum());
    return smooth(
        node ->
            bandwidth * Math.min(MAX_WIDENING, BASE_WIDENING * Math.sqrt(typical / pilot[node])),
        z -> 1);
  }

  /** Two stages: each estimates a derivative's roughness with the bandwidth that the last gave. */
  private double bandwidth(double spread, double size) {
    double sixth =
        roughness(6, 1.23 * spread * Math.pow(size, -1.0 / 9), z -> ((z - 15) * z + 45) * z - 15);
    double pilot = Math.pow(-2.394 / (sixth * size), 1.0 / 7);
    double fourth = roughness(4, pilot, z -> (z - 6) * z + 3);
    double plugIn = Math.pow(0.2821 / (fourth * size), 0.2);
    double normal = 1.06 * spread * Math.pow(size, -0.2);
    return Math.max(1, plugIn > 0 ? Math.min(plugIn, 1.2 * normal) : normal);
  }

  private double roughness(int order, double bandwidth, DoubleUnaryOperator hermite) {
    double[] derivative = smooth(node -> bandwidth, hermite);
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      sum += mass[i] * derivative[i];
    }
    return sum / Math.pow(bandwidth, order);
  }

  /** Sums a kernel at each node: the normal density times a polynomial in z squared. */
  private double[] smooth(IntToDoubleFunction bandwidths, DoubleUnaryOperator polynomial) {
    double[] sums = new double[NODES];
    int last = NODES - 1;
    for (int node = 0; node < NODES; node++) {
      if (mass[node] <= 0) {
        continue;
      }
      double bandwidth = bandwidths.applyAsDouble(node);
      int reach = (int) Math.min(last, KERNEL_REACH * bandwidth);
      for (int at = node - reach; at <= node + reach; at++) {
        double z = (at - node) / bandwidth;
        double kernel = polynomial.applyAsDouble(z * z) * Math.exp(-z * z / 2);
        double amount = mass[node] * kernel / (bandwidth * Math.sqrt(2 * Math.PI));
        if (at >= 0 && at <= last) {
          sums[at] += amount;
        }
        if (boundedBelow && at <= 0) {
          sums[-at] += amount;
        }
        if (boundedAbove && at >= last) {
          sums[2 * last - at] += amount;
        }
      }
    }
    return sums;
  }
}
