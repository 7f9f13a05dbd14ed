package epel.linalg;

import java.util.Arrays;

/** The kernels in ordinary Java, unrolled to mirror the lanes of the vector ones. */
final class PlainKernels implements Kernels {
  @Override
  public void combine(double[][] columns, int count, double[] factors, double[] out) {
    Arrays.fill(out, 0);
    int k = 0;
    for (; k + 1 < count; k += 2) {
      double[] a = columns[k];
      double[] b = columns[k + 1];
      double fa = factors[k];
      double fb = factors[k + 1];
      for (int i = 0; i < out.length; i++) {
        out[i] = out[i] + a[i] * fa + b[i] * fb;
      }
    }
    if (k < count) {
      double[] a = columns[k];
      double fa = factors[k];
      for (int i = 0; i < out.length; i++) {
        out[i] += a[i] * fa;
      }
    }
  }

  @Override
  public void project(
      double[][] columns, int count, double[] weights, int from, int to, double[] out) {
    KernelChoice.countPlainWork((long) count * (to - from));
    for (int k = 0; k < count; k++) {
      out[k] += dot(columns[k], weights, from, to);
    }
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = from; i < to; i += LANES) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void multiply(double[] a, double[] b, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  public void exp(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Exponential.of(x[i]);
    }
  }

  @Override
  public void log(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Logarithm.of(x[i]);
    }
  }

  @Override
  public void overOnePlus(double[] numerators, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = numerators[i] / (x[i] + 1);
    }
  }

  @Override
  public void scaleAndSummarise(double[] u, double[] factors, double[] out) {
    multiply(u, factors, 0, u.length, u);
    Arrays.fill(out, 2, 5, 0);
    double least = 0;
    double greatest = 0;
    for (int lane = 0; lane < LANES; lane += 2) {
      double a1 = 0;
      double a2 = 0;
      double a3 = 0;
      double b1 = 0;
      double b2 = 0;
      double b3 = 0;
      for (int i = lane; i < u.length; i += LANES) {
        double a = u[i];
        double b = u[i + 1];
        // Math.min is several times slower, for the sake of NaN and -0.
        if (a < least || b < least) {
          least = Math.min(a, b);
        }
        if (a > greatest || b > greatest) {
          greatest = Math.max(a, b);
        }
        a1 += a;
        a2 += a * a;
        a3 += a * a * a;
        b1 += b;
        b2 += b * b;
        b3 += b * b * b;
      }
      out[2] += a1 + b1;
      out[3] += a2 + b2;
      out[4] += a3 + b3;
    }
    out[0] = least;
    out[1] = greatest;
  }

  @Override
  public void sumDamped(double[] u, double step, double[] out) {
    out[0] = 0;
    out[1] = 0;
    for (int lane = 0; lane < LANES; lane += 2) {
      double a1 = 0;
      double a2 = 0;
      double b1 = 0;
      double b2 = 0;
      for (int i = lane; i < u.length; i += LANES) {
        double a = u[i] / (u[i] * step + 1);
        double b = u[i + 1] / (u[i + 1] * step + 1);
        a1 += a;
        a2 += a * a;
        b1 += b;
        b2 += b * b;
      }
      out[0] += a1 + b1;
      out[1] += a2 + b2;
    }
  }

  @Override
  public void damp(double[] u, double step, double[] ratios, double[] scale, double[] out) {
    for (int i = 0; i < u.length; i++) {
      double ratio = ratios[i] / (u[i] * step + 1);
      ratios[i] = ratio;
      out[i] = ratio * scale[i];
    }
  }
}
