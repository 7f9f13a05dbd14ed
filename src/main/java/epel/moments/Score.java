package epel.moments;

import epel.linalg.Columns;
import epel.linalg.Kernels;
import epel.linalg.Vectors;

/**
 * A regression's generalised residual r(y_i, eta_i), which has mean zero at the true linear
 * predictor eta. Each holds its own padded copy of the response.
 */
public interface Score {
  /** Replaces each eta_i by r_i. */
  void replace(Kernels kernels, double[] eta);

  /** Replaces the weights of a sum of the r_i by its gradient in eta, given eta and r. */
  void pullBack(double[] weights, double[] eta, double[] residuals);

  /** A score in which each r_i depends on its own eta_i alone. */
  interface ByRow extends Score {
    /** The derivative of r_i in eta_i, given both. */
    double slope(int row, double eta, double residual);

    @Override
    default void pullBack(double[] weights, double[] eta, double[] residuals) {
      for (int i = 0; i < weights.length; i++) {
        weights[i] *= slope(i, eta[i], residuals[i]);
      }
    }
  }

  /** How r depends on eta. */
  default Smoothness smoothness() {
    return Smoothness.SMOOTH;
  }

  /** r = y - eta. */
  static Score linear(double[] response) {
    return new Linear(Columns.pad(response));
  }

  /** r = y - exp(eta). */
  static Score poisson(double[] response) {
    return new Poisson(Columns.pad(response));
  }

  /** r = y - expit(eta), for y in {0, 1}. */
  static Score logistic(double[] response) {
    return new Logistic(signs(response));
  }

  /** The probit likelihood's score, r = (y - Phi) phi / (Phi (1 - Phi)), for y in {0, 1}. */
  static Score probit(double[] response) {
    return new Probit(signs(response));
  }

  /** r = 1 - tau where y is below eta, -tau where it is above, and 0 where they are equal. */
  static Score quantile(double[] response, double tau) {
    return new Quantile(Columns.pad(response), tau);
  }

  /** r = expit((eta - y) / width) - tau. */
  static Score smoothedQuantile(double[] response, double tau, double width) {
    double[] y = Columns.pad(response);
    return new SmoothedQuantile(y, tau, width, Columns.ones(y.length));
  }

  private static double[] signs(double[] response) {
    return Columns.pad(
        Vectors.plus(Vectors.scaled(2, response), -1, Columns.ones(response.length)));
  }

  /** See {@link #linear}. */
  record Linear(double[] y) implements ByRow {
    @Override
    public void replace(Kernels kernels, double[] eta) {
      for (int i = 0; i < eta.length; i++) {
        eta[i] = y[i] - eta[i];
      }
    }

    @Override
    public double slope(int row, double eta, double residual) {
      return -1;
    }
  }

  /** See {@link #poisson}. */
  record Poisson(double[] y) implements ByRow {
    @Override
    public void replace(Kernels kernels, double[] eta) {
      kernels.exp(eta);
      new Linear(y).replace(kernels, eta);
    }

    @Override
    public double slope(int row, double eta, double residual) {
      return residual - y[row];
    }
  }

  /** Written as s / (1 + exp(s eta)) with s = 2 y - 1, so that tiny residuals keep their digits. */
  record Logistic(double[] signs) implements ByRow {
    @Override
    public void replace(Kernels kernels, double[] eta) {
      kernels.multiply(eta, signs, 0, eta.length, eta);
      kernels.exp(eta);
      kernels.overOnePlus(signs, eta);
    }

    @Override
    public double slope(int row, double eta, double residual) {
      double miss = Math.abs(residual);
      return -miss * (1 - miss);
    }
  }

  /** Written as s phi(eta) / Phi(s eta), which is safe in both tails. */
  record Probit(double[] signs) implements ByRow {
    @Override
    public void replace(Kernels kernels, double[] eta) {
      for (int i = 0; i < eta.length; i++) {
        eta[i] = signs[i] * InverseMills.of(signs[i] * eta[i]);
      }
    }

    @Override
    public double slope(int row, double eta, double residual) {
      return -residual * (eta + residual);
    }
  }

  /** See {@link #quantile}. */
  record Quantile(double[] y, double tau) implements ByRow {
    /** Eta carries rounding error, so "equal" is to this relative tolerance. */
    private static final double TIE = 1e-13;

    @Override
    public void replace(Kernels kernels, double[] eta) {
      for (int i = 0; i < eta.length; i++) {
        double gap = eta[i] - y[i];
        // copySign, because a branch on the side of the line cannot be predicted.
        eta[i] = Math.abs(gap) <= TIE * Math.abs(y[i]) ? 0 : Math.copySign(0.5, gap) + (0.5 - tau);
      }
    }

    @Override
    public double slope(int row, double eta, double residual) {
      return 0;
    }

    @Override
    public Smoothness smoothness() {
      return Smoothness.STEPPED;
    }
  }

  /** See {@link #smoothedQuantile}. */
  record SmoothedQuantile(double[] y, double tau, double width, double[] ones) implements ByRow {
    @Override
    public void replace(Kernels kernels, double[] eta) {
      double sharpness = 1 / width;
      for (int i = 0; i < eta.length; i++) {
        eta[i] = (y[i] - eta[i]) * sharpness;
      }
      kernels.exp(eta);
      kernels.overOnePlus(ones, eta);
      for (int i = 0; i < eta.length; i++) {
        eta[i] -= tau;
      }
    }

    @Override
    public double slope(int row, double eta, double residual) {
      return (residual + tau) * (1 - tau - residual) / width;
    }

    @Override
    public Smoothness smoothness() {
      return Smoothness.RIPPLED;
    }
  }
}
