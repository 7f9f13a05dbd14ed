package epel.inference.refine;

import epel.distribution.LogWeights;
import epel.inference.Coordinates;
import epel.inference.ep.Pool;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.InverseMills;
import epel.task.Workers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;
import org.ejml.data.DMatrixRMaj;

/**
 * Control variates from Stein's identity: for any f, f'(z) + f(z) s has a posterior mean of zero,
 * where s is the log density's slope along a direction that moves a parameter z by one. If z is
 * nearly normal then s is nearly -z, and an f can be chosen that makes this nearly any summary's
 * error. That holds however far from normal the parameters are jointly, so it serves where there
 * are too many for a {@link NormalControl}.
 *
 * <p>Only a guided pool keeps gradients. Proposals fitted to a pool's own points bias it while it
 * is small, which no control variate shows.
 *
 * @param variates for each parameter
 */
record GradientControl(
    double[] plain, double[] weights, List<Standardised> parameters, List<Variates> variates)
    implements ControlledWeights {

  /** One parameter's control variates, at each point. */
  record Variates(double[] mean, double[] sd, double[] lower, double[] upper) {
    double[] of(Summary summary) {
      return switch (summary) {
        case MEAN -> mean;
        case SD -> sd;
        case LOWER -> lower;
        case UPPER -> upper;
      };
    }
  }

  /** Empty if the pool has no gradients, or too few effective draws. */
  static Optional<ControlledWeights> of(
      Tuning.Control tuning, Pool pool, double[] plain, Coordinates coordinates, Workers workers) {
    int p = coordinates.dimension();
    Optional<DMatrixRMaj> inverse =
        pool.hasGradients() && LogWeights.effectiveSize(plain) >= tuning.drawsPerDimension() * p
            ? Matrices.invertPositive(Columns.gram(pool.gradients(), plain))
            : Optional.empty();
    if (inverse.isEmpty()) {
      return Optional.empty();
    }
    double[][] thetas = coordinates.thetas(pool.points(), pool.size());
    var parameters = new Standardised[p];
    List<Variates> variates =
        workers.map(
            p,
            j -> {
              double[] gaps =
                  Vectors.plus(
                      thetas[j], -Vectors.dot(thetas[j], plain), Columns.ones(plain.length));
              double perSd = 1 / Math.sqrt(Vectors.dot(gaps, Columns.product(gaps, plain)));
              parameters[j] = Standardised.of(Vectors.scaled(perSd, gaps), plain);
              double[] loadings = Vectors.scaled(perSd, Matrices.row(coordinates.root(), j));
              return variates(
                  parameters[j], slopes(gaps, loadings, pool.gradients(), inverse.get(), plain));
            });
    return Optional.of(
        new GradientControl(
            plain, raked(plain, variates, tuning.rakings()), List.of(parameters), variates));
  }

  /** Along the direction whose slopes are nearest to -z, by least squares. */
  private static double[] slopes(
      double[] z, double[] loadings, double[][] gradients, DMatrixRMaj inverse, double[] plain) {
    double[] direction =
        Matrices.times(inverse, Columns.transposeTimes(gradients, Columns.product(z, plain)));
    return Columns.times(
        gradients, Vectors.scaled(1 / Vectors.dot(direction, loadings), direction));
  }

  private static Variates variates(Standardised parameter, double[] slopes) {
    double[] z = parameter.z();
    return new Variates(
        slopes,
        Vectors.plus(Columns.ones(z.length), 1, Columns.product(z, slopes)),
        forTail(z, slopes, parameter.lower().at()),
        forTail(z, slopes, parameter.upper().at()));
  }

  /** With the f that solves f' - z f = [z <= t] - Phi(t). */
  private static double[] forTail(double[] z, double[] slopes, double t) {
    double below = Erfc.value(-t / Math.sqrt(2)) / 2;
    double[] variate = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      double error = z[i] <= t ? 1 - below : -below;
      double f = Math.abs(error) / InverseMills.of(z[i] <= t ? z[i] : -z[i]);
      variate[i] = error + f * (slopes[i] + z[i]);
    }
    return variate;
  }

  /** Tilts along each variate in turn, by what brings its mean to zero. */
  private static double[] raked(double[] plain, List<Variates> variates, int rakings) {
    double[] weights = plain.clone();
    for (int raking = 0; raking < rakings; raking++) {
      for (double[] variate :
          variates.stream().flatMap(own -> Stream.of(Summary.values()).map(own::of)).toList()) {
        double[] weighted = Columns.product(variate, weights);
        double slope = Vectors.sum(weighted) / Vectors.dot(weighted, variate);
        for (int i = 0; i < weights.length; i++) {
          weights[i] *= 1 - ControlledWeights.limited(slope * variate[i]);
        }
      }
    }
    return Vectors.shares(weights);
  }

  /** An outlying weight upsets many variates at once, so the tilt trims it. */
  @Override
  public double effectiveSize() {
    return LogWeights.effectiveSize(weights);
  }

  @Override
  public void writeErrorTerms(int parameter, Summary summary, double[] terms) {
    double[] influence = parameters.get(parameter).influence(summary);
    double[] variate = variates.get(parameter).of(summary);
    double[] weighted = Columns.product(variate, weights);
    double mean = Vectors.dot(influence, weights);
    double slope = Vectors.dot(weighted, influence) / Vectors.dot(weighted, variate);
    for (int i = 0; i < terms.length; i++) {
      terms[i] = weights[i] * (influence[i] - mean) - slope * weighted[i];
    }
  }
}
