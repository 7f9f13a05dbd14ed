package epel.calibration;

import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.Bounds;
import epel.moments.MomentFunction;
import epel.moments.MomentValues;
import epel.moments.estimate.Pilot;
import java.util.function.Function;

/**
 * Each unit's own Jacobian of h, by central differences. Directions are the columns of the
 * estimate's root, so a step has the same size in standard errors whatever the data's scale.
 */
final class UnitSlopes {
  /** In standard errors. */
  private static final double STEP = 0.01;

  private final Pilot estimate;
  private final Bounds bounds;
  private final MomentValues above;
  private final MomentValues below;
  private double length;

  UnitSlopes(MomentFunction moments, Pilot estimate, Bounds bounds) {
    this.estimate = estimate;
    this.bounds = bounds;
    above = moments.newValues();
    below = moments.newValues();
  }

  /** Turns to one direction. Beside a bound the difference is one-sided, and in a corner zero. */
  void along(int direction) {
    double[] step = Matrices.column(estimate.root(), direction);
    double ahead = allowed(STEP, step);
    double behind = allowed(-STEP, step);
    above.moveTo(Vectors.plus(estimate.estimate(), ahead, step));
    below.moveTo(Vectors.plus(estimate.estimate(), behind, step));
    length = Math.max(ahead - behind, STEP);
  }

  private double allowed(double distance, double[] step) {
    return bounds.contain(Vectors.plus(estimate.estimate(), distance, step)) ? distance : 0;
  }

  /** The slope of one unit's constraint. */
  double at(int unit, int constraint) {
    return (above.columns()[constraint][unit] * above.scale()[unit]
            - below.columns()[constraint][unit] * below.scale()[unit])
        / length;
  }

  /** The slope of the weighted sum of h. */
  double[] ofSum(double[] weights) {
    return slope(
        values ->
            Columns.transposeTimes(values.columns(), Columns.product(values.scale(), weights)));
  }

  /** The slope of each unit's lambda'h. */
  double[] ofProduct(double[] lambda) {
    return slope(
        values -> Columns.product(Columns.times(values.columns(), lambda), values.scale()));
  }

  /** The slope of the gradient of the weighted sum of lambda'h: a row of its Hessian. */
  double[] ofGradient(double[] lambda, double[] weights) {
    return Matrices.transposeTimes(
        estimate.root(), slope(values -> values.pullBack(lambda, weights)));
  }

  private double[] slope(Function<MomentValues, double[]> function) {
    return Vectors.scaled(1 / length, Vectors.minus(function.apply(above), function.apply(below)));
  }
}
