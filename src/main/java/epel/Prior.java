package epel;

import epel.linalg.Matrices;
import epel.model.prior.CustomPrior;
import epel.model.prior.PriorChoice;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/**
 * A prior for {@link Model#prior}, on the coefficients' own scale. The normal, Student t and
 * uniform priors apply to each coefficient independently.
 */
public final class Prior {
  final PriorChoice choice;

  private Prior(PriorChoice choice) {
    this.choice = choice;
  }

  /** The density proportional to exp(-((theta - mean) / sd)^2 / 2), for a positive sd. */
  public static Prior normal(double mean, double sd) {
    return new Prior(
        new PriorChoice.Normal(
            Require.finite(mean, "The prior's mean"), Require.positive(sd, "The prior's sd")));
  }

  /**
   * The density proportional to (1 + ((theta - location) / scale)^2 / df)^(-(df + 1) / 2), for a
   * positive df and scale. One degree of freedom gives the Cauchy.
   */
  public static Prior studentT(double df, double location, double scale) {
    return new Prior(
        new PriorChoice.StudentT(
            Require.positive(df, "The prior's df"),
            Require.finite(location, "The prior's location"),
            Require.positive(scale, "The prior's scale")));
  }

  /** A constant density between two bounds. One may be infinite, to restrict a sign. */
  public static Prior uniform(double lower, double upper) {
    Require.ordered(lower, upper, "a uniform prior");
    return new Prior(new PriorChoice.Uniform(lower, upper));
  }

  /**
   * A joint normal prior, with one mean for each coefficient that it is set on.
   *
   * @throws EpelException unless the covariance is square, symmetric and positive definite
   */
  public static Prior multivariateNormal(double[] mean, double[][] covariance) {
    int size = Require.given(mean, "prior's mean").length;
    Arrays.stream(mean).forEach(value -> Require.finite(value, "Each of the prior's means"));
    if (size == 0
        || Require.given(covariance, "prior's covariance").length != size
        || Arrays.stream(covariance).anyMatch(row -> row.length != size)) {
      throw new EpelException(
          "The prior's covariance must have as many rows and columns as there are means, "
              + size
              + ".");
    }
    var matrix = new DMatrixRMaj(covariance);
    DMatrixRMaj root =
        Matrices.cholesky(matrix)
            .filter(unused -> Matrices.symmetric(matrix))
            .orElseThrow(
                () ->
                    new EpelException(
                        "The prior's covariance must be symmetric and positive definite. Check that"
                            + " it holds variances on its diagonal and implies correlations inside"
                            + " (-1, 1)."));
    return new Prior(new PriorChoice.JointNormal(mean.clone(), root));
  }

  /**
   * A prior from its log density, up to a constant. The function gets the coefficients that the
   * prior is set on, in order, and returns negative infinity where the density is zero.
   */
  public static Prior custom(ToDoubleFunction<double[]> logDensity) {
    return new Prior(new CustomPrior(Require.given(logDensity, "log density")));
  }

  @Override
  public String toString() {
    return choice.toString();
  }
}
