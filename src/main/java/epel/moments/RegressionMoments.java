package epel.moments;

import epel.linalg.Kernels;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * h_i = z_i r(y_i, eta_i): the linear, logistic, probit, Poisson, quantile and instrumental
 * variables models. The likelihood is unchanged by mixing the constraints, so any basis of the
 * instruments will do.
 *
 * @param instruments the padded columns of z; those of the design, where no instruments are given
 */
public record RegressionMoments(LinearPredictor predictor, double[][] instruments, Score score)
    implements MomentFunction {
  @Override
  public int units() {
    return predictor.rows();
  }

  @Override
  public int parameters() {
    return predictor.design().rank();
  }

  @Override
  public int constraints() {
    return instruments.length;
  }

  @Override
  public Smoothness smoothness() {
    return score.smoothness();
  }

  @Override
  public Optional<AffineScale> affine() {
    if (!(score instanceof Score.Linear)) {
      return Optional.empty();
    }
    double[][] parts =
        Stream.concat(
                Stream.of(at(new double[parameters()]).scale),
                Stream.of(predictor.design().columns()))
            .toArray(double[][]::new);
    return Optional.of(new AffineScale(instruments, parts, predictor.design().triangle()));
  }

  @Override
  public MomentValues newValues() {
    return new Values();
  }

  private final class Values extends MomentValues {
    private final double[] rotated = new double[parameters()];
    private final double[] eta = new double[scale.length];

    Values() {
      super(instruments);
    }

    @Override
    public void moveTo(double[] theta) {
      Kernels kernels = Kernels.current();
      predictor.evaluate(kernels, theta, rotated, eta);
      System.arraycopy(eta, 0, scale, 0, eta.length);
      score.replace(kernels, scale);
    }

    @Override
    public double[] pullBack(double[] direction, double[] weights) {
      double[] gradient = new double[eta.length];
      Kernels.current().combine(columns, columns.length, direction, gradient);
      Kernels.current().multiply(gradient, weights, 0, gradient.length, gradient);
      score.pullBack(gradient, eta, scale);

      return predictor.pullBack(gradient);
    }
  }
}
