package epel.moments;

import epel.linalg.Columns;
import epel.linalg.Vectors;

/**
 * Constraints known only through their values, one unit at a time. Derivatives are central
 * differences.
 *
 * @param steps the difference step for each parameter
 */
public record PointwiseMoments(
    int units,
    int constraints,
    Evaluation source,
    Bounds bounds,
    double[] steps,
    Smoothness smoothness)
    implements MomentFunction {
  /** Computes h; called from several threads at once. */
  public interface Evaluation {
    /** Writes constraint k of unit i to {@code columns[k][i]}, leaving theta unchanged. */
    void fill(double[] theta, double[][] columns);
  }

  /** The same function, known to be this smooth, and differenced over these steps. */
  public PointwiseMoments with(Smoothness found, double[] suitedSteps) {
    return new PointwiseMoments(units, constraints, source, bounds, suitedSteps, found);
  }

  @Override
  public int parameters() {
    return steps.length;
  }

  @Override
  public MomentValues newValues() {
    return new MomentValues(this) {
      private final double[] theta = new double[parameters()];
      private final double[][] moved = new double[constraints][scale.length];

      @Override
      public void moveTo(double[] next) {
        System.arraycopy(next, 0, theta, 0, theta.length);
        source.fill(theta, columns);
      }

      @Override
      public double[] pullBack(double[] direction, double[] weights) {
        double[] gradient = new double[theta.length];
        for (int j = 0; j < gradient.length; j++) {
          double step = Math.min(steps[j], bounds.room(j, theta[j]) / 2);
          double above = theta[j] + step;
          double below = theta[j] - step;
          double rise = total(j, above, direction, weights) - total(j, below, direction, weights);
          gradient[j] = above > below ? rise / (above - below) : 0;
        }
        return gradient;
      }

      private double total(int parameter, double value, double[] direction, double[] weights) {
        double[] point = theta.clone();
        point[parameter] = value;
        source.fill(point, moved);
        return Vectors.dot(direction, Columns.transposeTimes(moved, weights));
      }
    };
  }
}
