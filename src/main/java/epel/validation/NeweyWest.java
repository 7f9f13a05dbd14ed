package epel.validation;

import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The interval of R's {@code sandwich::NeweyWest} with its defaults: the scores are prewhitened by
 * a VAR(1), and Bartlett's kernel has the bandwidth of Newey and West (1994).
 */
final class NeweyWest {
  private NeweyWest() {}

  /** For the slope of a regression on a constant and one predictor, whose rows are in time. */
  static double[] slope(PeerRegression line) {
    double[] theta = line.estimate();
    double[] residuals = line.residuals(theta);
    int n = residuals.length;
    RealMatrix scores = MatrixUtils.createRealMatrix(line.x()).transpose();
    for (int i = 0; i < n; i++) {
      scores.setRowVector(i, scores.getRowVector(i).mapMultiply(residuals[i]));
    }
    RealMatrix transition =
        MatrixUtils.inverse(products(rows(scores, 0, n - 1), 0)).multiply(products(scores, 1));
    RealMatrix white = rows(scores, 1, n).subtract(rows(scores, 0, n - 1).multiply(transition));
    int lags = bandwidth(white.getColumnMatrix(1), n);
    RealMatrix longRun = products(white, 0);
    for (int lag = 1; lag <= lags; lag++) {
      RealMatrix lagged = products(white, lag).scalarMultiply(1 - lag / (lags + 1.0));
      longRun = longRun.add(lagged).add(lagged.transpose());
    }
    RealMatrix loadings =
        MatrixUtils.inverse(MatrixUtils.createRealIdentityMatrix(2).subtract(transition))
            .multiply(line.unscaledCovariance(theta));
    double variance = loadings.transpose().multiply(longRun).multiply(loadings).getEntry(1, 1);
    return Textbook.around(theta[1], Math.sqrt(variance), n - 2);
  }

  private static int bandwidth(RealMatrix score, int n) {
    double[] covariances =
        IntStream.rangeClosed(0, (int) (3 * Math.pow(n / 100.0, 2.0 / 9)))
            .mapToDouble(lag -> products(score, lag).getEntry(0, 0))
            .toArray();
    double level = covariances[0];
    double slope = 0;
    for (int lag = 1; lag < covariances.length; lag++) {
      level += 2 * covariances[lag];
      slope += 2 * lag * covariances[lag];
    }
    return (int) Math.min(n - 2, 1.1447 * Math.cbrt(n * Math.pow(slope / level, 2)));
  }

  /** The sum of each row's outer product with the row so much later. */
  private static RealMatrix products(RealMatrix series, int lag) {
    int n = series.getRowDimension();
    return rows(series, 0, n - lag).transpose().multiply(rows(series, lag, n));
  }

  private static RealMatrix rows(RealMatrix series, int from, int to) {
    return series.getSubMatrix(from, to - 1, 0, series.getColumnDimension() - 1);
  }
}
