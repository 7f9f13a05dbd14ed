package epel.moments;

import epel.linalg.Columns;
import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Constraints known only through their values, one unit at a time. Derivatives are central
 * differences.
 *
 * @param steps the difference step for each parameter
 * @param latest the slopes last found in any workspace, as a fit asks several times for those at
 *     its estimate
 */
public record PointwiseMoments(
    int units,
    int constraints,
    Evaluation source,
    Bounds bounds,
    double[] steps,
    Smoothness smoothness,
    AtomicReference<Slopes> latest)
    implements MomentFunction {

  /** Constraints whose slopes are yet to be found. */
  public PointwiseMoments(
      int units,
      int constraints,
      Evaluation source,
      Bounds bounds,
      double[] steps,
      Smoothness smoothness) {
    this(units, constraints, source, bounds, steps, smoothness, new AtomicReference<>(Slopes.NONE));
  }

  /** For each parameter, the slopes of the sums of h under some weights. */
  record Slopes(double[] theta, double[] weights, double[][] byParameter) {
    static final Slopes NONE = new Slopes(new double[0], new double[0], new double[0][]);

    boolean are(double[] point, double[] under) {
      return Arrays.equals(theta, point) && Arrays.equals(weights, under);
    }
  }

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

      /** Empty until a derivative is asked for, as most workspaces never take one. */
      private double[][] moved = new double[0][];

      /** A Jacobian asks for the same ones K times. */
      private Slopes slopes = Slopes.NONE;

      @Override
      public void moveTo(double[] next) {
        System.arraycopy(next, 0, theta, 0, theta.length);
        source.fill(theta, columns);
      }

      @Override
      public double[] pullBack(double[] direction, double[] weights) {
        slopes = slopes.are(theta, weights) ? slopes : Objects.requireNonNull(latest.get());
        if (!slopes.are(theta, weights)) {
          double[][] found = new double[theta.length][];
          Arrays.setAll(found, j -> slope(j, weights));
          slopes = new Slopes(theta.clone(), weights.clone(), found);
          latest.set(slopes);
        }
        return Arrays.stream(slopes.byParameter)
            .mapToDouble(slope -> Vectors.dot(direction, slope))
            .toArray();
      }

      private double[] slope(int j, double[] weights) {
        double step = Math.min(steps[j], bounds.room(j, theta[j]) / 2);
        double above = theta[j] + step;
        double below = theta[j] - step;
        double[] rise = Vectors.minus(totals(j, above, weights), totals(j, below, weights));
        return Vectors.scaled(above > below ? 1 / (above - below) : 0, rise);
      }

      private double[] totals(int parameter, double value, double[] weights) {
        double[] point = theta.clone();
        point[parameter] = value;
        moved = moved.length == 0 ? new double[constraints][scale.length] : moved;
        source.fill(point, moved);
        return Columns.transposeTimes(moved, weights);
      }
    };
  }
}
