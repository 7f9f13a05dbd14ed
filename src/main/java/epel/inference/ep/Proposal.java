package epel.inference.ep;

import epel.distribution.Gaussian;
import epel.linalg.Vectors;
import epel.task.Randomness;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * One multivariate t component of a mixture that draws are proposed from.
 *
 * @param shape its location and its scale matrix
 * @param df its degrees of freedom, an even number
 * @param share its share of the draws
 */
public record Proposal(Gaussian shape, int df, double share) {
  private static final double SCOUT_SHARE = 0.08;
  private static final double SCOUT_WIDTH = 1.5;
  private static final int SCOUT_DF = 2;

  /** A mixture for a nearly normal target. */
  public static List<Proposal> around(Gaussian shape) {
    return withScouts(List.of(covering(shape, 1)), shape);
  }

  /**
   * A t with slightly heavier tails than a normal. Its degrees of freedom grow with the dimension,
   * or most of its draws would miss the thin shell that holds the normal's mass.
   */
  public static Proposal covering(Gaussian shape, double share) {
    return new Proposal(shape, shape.dimension() / 2 * 2 + 6, share);
  }

  /** Adds a wide, heavy-tailed component, which bounds the weights and finds distant mass. */
  public static List<Proposal> withScouts(List<Proposal> components, Gaussian whole) {
    var mixture = new ArrayList<Proposal>();
    for (Proposal component : components) {
      mixture.add(component.withShare(component.share * (1 - SCOUT_SHARE)));
    }
    mixture.add(new Proposal(whole.widened(SCOUT_WIDTH), SCOUT_DF, SCOUT_SHARE));
    return mixture;
  }

  Proposal withShare(double other) {
    return new Proposal(shape, df, other);
  }

  double[] draw(Randomness random) {
    double radius = Math.sqrt(df / random.chiSquared(df));
    return shape.point(Vectors.scaled(radius, random.normals(shape.dimension())));
  }

  /** The log of the share times the density, at each of the points given as padded columns. */
  public double[] logDensities(double[][] points) {
    double power = (df + shape.dimension()) / 2.0;
    double constant =
        Math.log(share)
            + LogGamma.value(power)
            - LogGamma.value(df / 2.0)
            - shape.dimension() / 2.0 * Math.log(df * Math.PI)
            - shape.logVolume();
    double[] logs = shape.squaredDistances(points);
    for (int i = 0; i < logs.length; i++) {
      logs[i] = constant - power * Math.log(1 + logs[i] / df);
    }
    return logs;
  }
}
