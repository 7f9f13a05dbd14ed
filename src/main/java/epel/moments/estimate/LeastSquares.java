package epel.moments.estimate;

import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.Bounds;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;

/** Nonlinear least squares inside bounds, with slopes by differences. */
public final class LeastSquares {
  private static final int MAX_ITERATIONS = 100;
  private static final int MAX_RETREATS = 12;
  private static final double DIFFERENCE_STEP = 1e-6;
  private static final double STRETCH = 1e3;
  private static final int MAX_STRETCHES = 7;
  private static final double FIRST_DAMPING = 1;

  /** A smaller share of the residuals may be their rounding error. */
  private static final double LEAST_RISE = 1e-9;

  /** Keeps the normal equations solvable where two parameters act alike, as at a start of ones. */
  private static final double RIDGE = 1e-12;

  /**
   * The search ends when a step removes less than this share of the sum of squares: it only gives a
   * start.
   */
  private static final double TOLERANCE = 1e-7;

  /** Two fits within this share of the sum of squares are equally good. */
  private static final double CLEAR_GAIN = 1e-4;

  /** How a step that does not lower the sum of squares is cut back. */
  private enum Retreat {
    /** Gauss-Newton with halved steps, as in R's nls. */
    HALVE,
    /** Levenberg and Marquardt's turn towards the gradient, which copes with worse starts. */
    DAMP
  }

  private final UnaryOperator<double[]> residuals;
  private final Bounds bounds;

  /** Takes the residuals at theta: infinite where they fail, and NaN for one that is unknown. */
  public LeastSquares(UnaryOperator<double[]> residuals, Bounds bounds) {
    this.residuals = residuals;
    this.bounds = bounds;
  }

  /** The ends of two descents from the start: the one that R's nls makes, unless it fits worse. */
  public List<double[]> bothWays(double[] start) {
    double[] halved = from(start, Retreat.HALVE);
    double[] damped = from(start, Retreat.DAMP);
    return gain(residuals.apply(halved), residuals.apply(damped)) > CLEAR_GAIN
        ? List.of(damped, halved)
        : List.of(halved, damped);
  }

  /** The point at which the descent from a start ends. */
  private double[] from(double[] start, Retreat retreat) {
    double[] theta = start;
    double[] here = residuals.apply(theta);
    double[] sizes = new double[theta.length];
    double length = 1;
    double damping = retreat == Retreat.DAMP ? FIRST_DAMPING : 0;
    int retreats = 0;
    Normal normal = normalEquations(theta, here, sizes);
    for (int iteration = 0; iteration < MAX_ITERATIONS && retreats < MAX_RETREATS; ) {
      Optional<double[]> step = normal.step(damping, sizes);
      double[] trial = step.isPresent() ? bounds.towards(theta, length, step.get()) : theta;
      double[] there = residuals.apply(trial);
      double gain = gain(here, there);
      if (gain > TOLERANCE) {
        theta = trial;
        here = there;
        normal = normalEquations(theta, here, sizes);
        length = Math.min(1, 2 * length);
        damping /= 5;
        retreats = 0;
        iteration++;
      } else if (gain > -TOLERANCE && step.isPresent()) {
        break;
      } else {
        length /= retreat == Retreat.HALVE ? 2 : 1;
        damping *= retreat == Retreat.DAMP ? 10 : 1;
        retreats++;
      }
    }
    return theta;
  }

  /** The share of the sum of squares that a move removes, over the residuals known at both ends. */
  private static double gain(double[] before, double[] after) {
    double old = 0;
    double fresh = 0;
    for (int i = 0; i < before.length; i++) {
      if (!Double.isNaN(before[i]) && !Double.isNaN(after[i])) {
        old += before[i] * before[i];
        fresh += after[i] * after[i];
      }
    }
    return 1 - fresh / old;
  }

  /** J'J and J'r. */
  private record Normal(DMatrixRMaj gram, double[] gradient) {
    Optional<double[]> step(double damping, double[] sizes) {
      DMatrixRMaj damped = gram.copy();
      for (int j = 0; j < sizes.length; j++) {
        double ridge = RIDGE * gram.get(j, j) + damping * sizes[j];
        damped.add(j, j, ridge == 0 ? 1 : ridge);
      }
      return Matrices.invertPositive(damped)
          .map(inverse -> Vectors.scaled(-1, Matrices.times(inverse, gradient)));
    }
  }

  /** Also raises each size to its diagonal entry, so that a fading parameter stays damped. */
  private Normal normalEquations(double[] theta, double[] here, double[] sizes) {
    double[][] slopes = new double[theta.length][];
    for (int j = 0; j < theta.length; j++) {
      slopes[j] = slope(theta, here, j);
      sizes[j] = Math.max(sizes[j], Vectors.dot(slopes[j], slopes[j]));
    }
    return new Normal(
        Columns.gram(slopes, Columns.ones(here.length)),
        Columns.transposeTimes(slopes, known(here)));
  }

  /** A parameter that is nearly zero gives no scale, so the step grows until it is felt. */
  private double[] slope(double[] theta, double[] here, int j) {
    double felt = LEAST_RISE * Vectors.norm(known(here));
    double step = DIFFERENCE_STEP * (theta[j] == 0 ? 1 : Math.abs(theta[j]));
    for (int trial = 0; trial < MAX_STRETCHES; trial++) {
      double[] moved = theta.clone();
      moved[j] += theta[j] + step < bounds.upper()[j] ? step : -step;
      if (!bounds.contain(moved)) {
        break;
      }
      double[] rise = known(Vectors.minus(residuals.apply(moved), here));
      if (Vectors.norm(rise) > felt) {
        return Vectors.scaled(1 / (moved[j] - theta[j]), rise);
      }
      step *= STRETCH;
    }
    return known(new double[here.length]);
  }

  private static double[] known(double[] values) {
    double[] known = Columns.pad(values);
    for (int i = 0; i < known.length; i++) {
      known[i] = Double.isFinite(known[i]) ? known[i] : 0;
    }
    return known;
  }
}
