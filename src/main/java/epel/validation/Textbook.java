package epel.validation;

import epel.linalg.Basis;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.LinearPredictor;
import epel.moments.Link;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ejml.data.DMatrixRMaj;

/**
 * The parametric 95% intervals of a first course, each for the coefficient of the second column.
 * They assume errors that are alike in every row. Designs are lists of columns.
 */
final class Textbook {
  private Textbook() {}

  /** Two-stage least squares with normal errors; ordinary least squares if z is x. */
  static double[] twoStage(double[][] x, double[][] z, double[] y) {
    Basis instruments = Basis.of(z, y.length);
    double[][] fitted =
        Arrays.stream(x)
            .map(c -> Vectors.minus(c, instruments.residual(c, y.length)))
            .toArray(double[][]::new);
    double[] theta = predictor(fitted).leastSquares(y);
    double[] residuals = Vectors.minus(y, predictor(x).at(theta));
    int df = y.length - x.length;
    return around(theta[1], Vectors.norm(residuals) / Math.sqrt(df) * unitError(fitted), df);
  }

  /** Koenker and Bassett's interval for identically distributed errors. */
  static double[] quantile(double[][] x, double[] y, double tau, double[] estimate) {
    double[] sorted = Vectors.minus(y, predictor(x).at(estimate));
    Arrays.sort(sorted);
    double window = Math.min(Math.cbrt(1.0 / y.length) / 1.3, Math.min(tau, 1 - tau) * 0.99);
    double sparsity =
        (sorted[(int) ((tau + window) * y.length)] - sorted[(int) ((tau - window) * y.length)])
            / (2 * window);
    return around(
        estimate[1], sparsity * Math.sqrt(tau * (1 - tau)) * unitError(x), y.length - x.length);
  }

  /** Generalised least squares for a random intercept, in consecutive clusters of one size. */
  static double[] randomIntercept(double[][] x, double[] y, int size) {
    double[] residuals = Basis.of(x, y.length).residual(y, y.length);
    double[] within = lessClusterMeans(Arrays.copyOf(residuals, y.length), size, 1);
    double inside = Vectors.dot(within, within);
    double between = Vectors.dot(residuals, residuals) - inside;
    double share = Math.max(0, 1 - Math.sqrt(inside / (size - 1) / between));
    double[][] whitened =
        Arrays.stream(x).map(c -> lessClusterMeans(c, size, share)).toArray(double[][]::new);
    return twoStage(whitened, whitened, lessClusterMeans(y, size, share));
  }

  /** Wald's interval from the logistic likelihood's information. */
  static double[] logistic(double[][] x, double[] estimate) {
    double[] variances =
        Arrays.stream(predictor(x).at(estimate))
            .map(Link.LOGIT::mean)
            .map(p -> p * (1 - p))
            .toArray();
    DMatrixRMaj information =
        Columns.gram(Arrays.stream(x).map(Columns::pad).toArray(double[][]::new), variances);
    return around(
        estimate[1], Math.sqrt(Matrices.invert(information).get(1, 1)), Double.POSITIVE_INFINITY);
  }

  private static double[] lessClusterMeans(double[] values, int size, double share) {
    double[] out = new double[values.length];
    Arrays.setAll(
        out,
        i ->
            values[i]
                - share * Arrays.stream(values, i - i % size, i - i % size + size).sum() / size);
    return out;
  }

  private static LinearPredictor predictor(double[][] x) {
    return new LinearPredictor(Basis.of(x, x[0].length), new double[x[0].length]);
  }

  /** The root of the coefficient's entry of (X'X)^-1. */
  private static double unitError(double[][] x) {
    return Matrices.rowNorms(predictor(x).unitSteps())[1] / Math.sqrt(x[0].length);
  }

  private static double[] around(double estimate, double error, double df) {
    double critical = TDistribution.of(Math.min(df, 1e6)).inverseCumulativeProbability(0.975);
    return new double[] {estimate - critical * error, estimate + critical * error};
  }
}
