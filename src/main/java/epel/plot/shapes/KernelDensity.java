package epel.plot.shapes;

import epel.plot.layout.Axis;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A density estimate on binned draws, by local likelihood: under a Gaussian kernel at each point,
 * the log density is fitted by a quadratic (Hjort and Jones, 1996). That has no bias for a normal,
 * so kernels can be wide enough to hide the noise of dependent draws. Their width is a multiple of
 * Sheather and Jones' direct plug-in and grows where draws are sparse. Draws are reflected at
 * bounds. Lengths inside are in bins, so the scale of the data does not matter.
 */
final class KernelDensity {
  private static final int NODES = 401;
  private static final double MAX_WIDENING = 8;
  private static final double KERNEL_REACH = 6;
  private static final double BASE_WIDENING = 3;

  /** In squared bandwidths. A lone draw has no variance, and would be fitted by a spike. */
  private static final double LEAST_LOCAL_VARIANCE = 0.05;

  private final double[] mass = new double[NODES];
  private final boolean boundedBelow;
  private final boolean boundedAbove;

  private KernelDensity(boolean boundedBelow, boolean boundedAbove) {
    this.boundedBelow = boundedBelow;
    this.boundedAbove = boundedAbove;
  }

  static Density estimate(SortedDraws sample, double lowerBound, double upperBound) {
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
    double[] pilot = smooth(BASE_WIDENING * bandwidth, z -> 1);
    double peak = Arrays.stream(pilot).max().orElseThrow();
    double[] heights = new double[NODES];
    double area = 0;
    for (int node = 0; node < NODES; node++) {
      double widening = BASE_WIDENING * Math.pow(peak / pilot[node], 0.15);
      heights[node] = localFit(node, bandwidth * Math.min(MAX_WIDENING, widening));
      area += node == 0 || node == NODES - 1 ? heights[node] / 2 : heights[node];
    }
    double scale = Arrays.stream(mass).sum() / area;
    return Arrays.stream(heights).map(height -> scale * height).toArray();
  }

  /** The height, up to a constant, of the normal curve with the draws' moments under the kernel. */
  private double localFit(int node, double bandwidth) {
    int reach = (int) Math.min(NODES - 1, KERNEL_REACH * bandwidth);
    double total = 0;
    double first = 0;
    double second = 0;
    for (int at = node - reach; at <= node + reach; at++) {
      double z = (at - node) / bandwidth;
      double weight = reflectedMass(at) * Math.exp(-z * z / 2);
      total += weight;
      first += weight * z;
      second += weight * z * z;
    }
    if (total == 0) {
      return 0;
    }
    double mean = first / total;
    double variance = Math.max(LEAST_LOCAL_VARIANCE, second / total - mean * mean);
    return total * Math.exp(-mean * mean / (2 * variance)) / (bandwidth * Math.sqrt(variance));
  }

  /** The mass at a node, which may lie up to a whole grid beyond either end. */
  private double reflectedMass(int at) {
    int last = NODES - 1;
    return (at >= 0 && at <= last ? mass[at] : 0)
        + (boundedBelow && at <= 0 ? mass[-at] : 0)
        + (boundedAbove && at >= last ? mass[2 * last - at] : 0);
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
    double[] derivative = smooth(bandwidth, hermite);
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      sum += mass[i] * derivative[i];
    }
    return sum / Math.pow(bandwidth, order);
  }

  /** Sums a kernel at each node: the normal density times a polynomial in z squared. */
  private double[] smooth(double bandwidth, DoubleUnaryOperator polynomial) {
    double[] sums = new double[NODES];
    int reach = (int) Math.min(NODES - 1, KERNEL_REACH * bandwidth);
    for (int offset = -reach; offset <= reach; offset++) {
      double z = offset / bandwidth;
      double kernel =
          polynomial.applyAsDouble(z * z)
              * Math.exp(-z * z / 2)
              / (bandwidth * Math.sqrt(2 * Math.PI));
      for (int node = 0; node < NODES; node++) {
        sums[node] += kernel * reflectedMass(node + offset);
      }
    }
    return sums;
  }
}
