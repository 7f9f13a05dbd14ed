package epel.moments;

import epel.linalg.Columns;
import epel.linalg.Kernels;
import java.util.Arrays;

/**
 * The rows of X' A^(1/2) M A^(-1/2) (y - mu), where A holds the variances and M mixes a cluster's
 * rows. With M linking neighbours this is the second block of Qu, Lindsay and Li's quadratic
 * inference functions.
 *
 * @param base the regression, with a canonical link: identity, logit or log
 */
public record CorrelatedMoments(RegressionMoments base, Link link, ClusterMatrix matrix)
    implements DerivedMoments {
  @Override
  public MomentValues newValues() {
    return new Values();
  }

  private final class Values extends MomentValues {
    private final double[] rotated = new double[parameters()];
    private final double[] eta = new double[scale.length];
    private final double[] sd = new double[scale.length];
    private final double[] pearson = new double[scale.length];

    Values() {
      super(base.instruments());
      Arrays.fill(sd, 1);
    }

    @Override
    public void moveTo(double[] theta) {
      Kernels kernels = Kernels.current();
      base.predictor().evaluate(kernels, theta, rotated, eta);
      System.arraycopy(eta, 0, pearson, 0, eta.length);
      base.score().replace(kernels, pearson);
      if (link != Link.IDENTITY) {
        standardise(kernels);
      }
      matrix.times(pearson, scale);
      kernels.multiply(scale, sd, 0, scale.length, scale);
    }

    /** The sd is e = exp(eta / 2) for a count, and e / (1 + e^2) for a binary response. */
    private void standardise(Kernels kernels) {
      for (int i = 0; i < sd.length; i++) {
        sd[i] = eta[i] / 2;
      }
      kernels.exp(sd);
      if (link == Link.LOGIT) {
        for (int i = 0; i < sd.length; i++) {
          sd[i] /= 1 + sd[i] * sd[i];
        }
      }
      for (int i = 0; i < sd.length; i++) {
        pearson[i] /= sd[i];
      }
    }

    @Override
    public double[] pullBack(double[] direction, double[] weights) {
      double[] load = Columns.product(Columns.times(columns, direction), weights);
      double[] gradient = new double[load.length];
      matrix.transposeTimes(Columns.product(load, sd), gradient);
      for (int i = 0; i < gradient.length; i++) {
        double logSdSlope =
            link == Link.IDENTITY ? 0 : link == Link.LOG ? 0.5 : 0.5 - link.mean(eta[i]);
        // With a canonical link, the slope of the mean is the variance.
        double pearsonSlope = -sd[i] - pearson[i] * logSdSlope;
        gradient[i] = gradient[i] * pearsonSlope + load[i] * scale[i] * logSdSlope;
      }
      return base.predictor().pullBack(gradient);
    }
  }
}
