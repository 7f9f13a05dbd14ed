package epel.inference;

import epel.distribution.Distribution;
import epel.distribution.Gaussian;
import epel.distribution.Sample;
import epel.linalg.Vectors;
import java.util.List;

/**
 * A normal approximation to the posterior of u.
 *
 * @param updates how far each sweep of expectation propagation moved it, in sds; empty if another
 *     method found it
 */
public record Approximation(Gaussian normal, Coordinates coordinates, List<Double> updates) {
  private static final int SKEW_DRAWS = 2 * Sample.DRAWS;

  /** The distribution of theta. */
  public Distribution distribution(long seed) {
    return coordinates.distribution(normal, seed);
  }

  /**
   * The skew-symmetric correction of Pozza, Durante and Szabo: a normal draw and its reflection
   * share one unit of weight in the ratio of their posterior densities, or equally if both are
   * zero.
   */
  public Distribution skewed(Run run) {
    double[][] points = normal.antithetic(SKEW_DRAWS, run.settings().seed());
    double[] weights = new double[SKEW_DRAWS];
    run.forEach(
        "Skew correction",
        SKEW_DRAWS / 2,
        (density, pair) -> {
          double first = density.value(Vectors.row(points, 2 * pair));
          double second = density.value(Vectors.row(points, 2 * pair + 1));
          double share = first == second ? 0.5 : 1 / (1 + Math.exp(second - first));
          weights[2 * pair] = 2 * share / SKEW_DRAWS;
          weights[2 * pair + 1] = 2 * (1 - share) / SKEW_DRAWS;
        });
    return run.coordinates().weighted(points, weights);
  }
}
