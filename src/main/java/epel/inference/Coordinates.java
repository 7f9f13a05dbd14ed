package epel.inference;

import epel.distribution.Distribution;
import epel.distribution.Gaussian;
import epel.distribution.NormalDistribution;
import epel.distribution.Sample;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.Bounds;
import epel.moments.estimate.Pilot;
import epel.task.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The coordinates u that every method works in, chosen so that the posterior is roughly N(0, I)
 * whatever the units of the data. The free parameters are {@code centre + root u}; theta is those,
 * with any that has a bound nearby mapped onto its interval.
 */
public final class Coordinates {
  /** A bound further than this many sds away is never met, and needs no transform. */
  private static final double REACH = 8;

  /** The draws that stand for a normal. */
  private static final int NORMAL_DRAWS = 16_000;

  private final double[] centre;
  private final DMatrixRMaj root;
  private final List<IntervalTransform> intervals;
  private final boolean linear;

  private Coordinates(double[] centre, DMatrixRMaj root, List<IntervalTransform> intervals) {
    this.centre = centre;
    this.root = root;
    this.intervals = intervals;
    this.linear = intervals.stream().allMatch(IntervalTransform::whole);
  }

  /** Coordinates from the pilot estimate, pulled by the prior and pushed inside the bounds. */
  public static Coordinates of(Problem problem) {
    double[] estimate = problem.pilot().estimate();
    var guides = new ArrayList<PriorFactor.Normal>();
    problem.prior().forEach(factor -> factor.guide(estimate).ifPresent(guides::add));
    Pilot guess = inside(problem.bounds(), combine(problem.pilot(), guides));
    double[] sds = guess.standardErrors();
    double[] centre = new double[sds.length];
    DMatrixRMaj root = guess.root().copy();
    var intervals = new ArrayList<IntervalTransform>();
    for (int j = 0; j < sds.length; j++) {
      double value = guess.estimate()[j];
      IntervalTransform interval =
          problem.bounds().room(j, value) > REACH * sds[j]
              ? IntervalTransform.LINE
              : new IntervalTransform(problem.bounds().lower()[j], problem.bounds().upper()[j]);
      intervals.add(interval);
      centre[j] = interval.free(value);
      double reach = interval.whole() ? 0 : sds[j];
      CommonOps_DDRM.scaleRow(1 / Math.max(interval.slope(value), reach), root, j);
    }
    return new Coordinates(centre, root, intervals);
  }

  /** The product of normal distributions, by QR in the first one's whitened coordinates. */
  private static Pilot combine(Pilot pilot, List<PriorFactor.Normal> factors) {
    DMatrixRMaj stacked = CommonOps_DDRM.identity(pilot.estimate().length);
    double[] pull = new double[stacked.numCols];
    for (PriorFactor.Normal factor : factors) {
      DMatrixRMaj rows = Matrices.times(factor.whitening(), pilot.root());
      stacked = Matrices.stack(stacked, rows);
      pull =
          Vectors.minus(pull, Matrices.transposeTimes(rows, factor.standardise(pilot.estimate())));
    }
    DMatrixRMaj shrink = Matrices.invertUpper(Matrices.qrTriangle(stacked).orElseThrow());
    DMatrixRMaj root = Matrices.times(pilot.root(), shrink);
    double[] move = Matrices.times(root, Matrices.transposeTimes(shrink, pull));
    return new Pilot(Vectors.plus(pilot.estimate(), 1, move), root);
  }

  /** Gives each parameter that a bound cuts into the rough moments of a truncated normal. */
  private static Pilot inside(Bounds bounds, Pilot start) {
    Pilot guess = start;
    int size = start.estimate().length;
    double[] targets = new double[size];
    for (int j = 0; j < size; j++) {
      double value = guess.estimate()[j];
      double sd = guess.standardErrors()[j];
      double room = bounds.room(j, value);
      targets[j] = value;
      if (room < sd / 2) {
        double width = bounds.upper()[j] - bounds.lower()[j];
        double depth = Math.min(sd / Math.max(1.5, -room / sd), width / 2);
        boolean atLower = value - bounds.lower()[j] <= bounds.upper()[j] - value;
        targets[j] = atLower ? bounds.lower()[j] + depth : bounds.upper()[j] - depth;
        // The normal factor whose product with the guess has its mean at the target.
        double mean = targets[j] + (targets[j] - value) * (depth / sd) * (depth / sd);
        guess = combine(guess, List.of(PriorFactor.Normal.on(j, size, mean, depth)));
      }
    }
    // A later parameter's pull may have pushed an earlier one out again.
    double[] estimate = guess.estimate().clone();
    Arrays.setAll(estimate, j -> bounds.room(j, estimate[j]) > 0 ? estimate[j] : targets[j]);
    return new Pilot(estimate, guess.root());
  }

  /** The number of parameters. */
  public int dimension() {
    return centre.length;
  }

  /** Whether theta is an affine function of u. */
  public boolean linear() {
    return linear;
  }

  /** The change of the free parameters with u. */
  public DMatrixRMaj root() {
    return root;
  }

  /** The theta at u. */
  public double[] theta(double[] u) {
    double[] theta = Vectors.plus(centre, 1, Matrices.times(root, u));
    for (int j = 0; !linear && j < theta.length; j++) {
      theta[j] = intervals.get(j).constrain(theta[j]);
    }
    return theta;
  }

  /** The thetas at the first {@code count} points; both are stored as columns. */
  private double[][] thetas(double[][] points, int count) {
    double[][] thetas = new double[dimension()][];
    for (int j = 0; j < thetas.length; j++) {
      double[] column = Columns.times(points, Matrices.row(root, j));
      IntervalTransform interval = intervals.get(j);
      thetas[j] = new double[count];
      for (int i = 0; i < count; i++) {
        thetas[j][i] = interval.constrain(centre[j] + column[i]);
      }
    }
    return thetas;
  }

  /** The distribution of theta that weighted points, as padded columns of u, stand for. */
  public Sample weighted(double[][] points, double[] weights) {
    return Sample.weighted(thetas(points, weights.length), weights);
  }

  /** The same for the first {@code count} points, which have equal weights. */
  public Sample unweighted(double[][] points, int count, int chains) {
    return Sample.unweighted(thetas(points, count), chains);
  }

  /** The distribution of theta when u is normal: itself normal, unless the map bends it. */
  public Distribution distribution(Gaussian normal, long seed) {
    Supplier<Sample> sample =
        new Lazy<>(() -> unweighted(normal.antithetic(NORMAL_DRAWS, seed), NORMAL_DRAWS, 0));
    return linear
        ? new NormalDistribution(theta(normal.mean()), Matrices.times(root, normal.root()), sample)
        : sample.get();
  }

  /** The u at a theta; NaN outside the bounds. */
  public double[] locate(double[] theta) {
    double[] offset = new double[theta.length];
    Arrays.setAll(offset, j -> intervals.get(j).free(theta[j]) - centre[j]);
    return Matrices.times(Matrices.invert(root), offset);
  }

  /** The log Jacobian of the map from u to theta, up to a constant. */
  public double logJacobian(double[] theta) {
    double sum = 0;
    for (int j = 0; !linear && j < theta.length; j++) {
      sum += Math.log(intervals.get(j).slope(theta[j]));
    }
    return sum;
  }

  /** The gradient in u of a function, given its gradient in theta. */
  public double[] pullBack(double[] theta, double[] gradient) {
    double[] free = new double[theta.length];
    Arrays.setAll(free, j -> gradient[j] * intervals.get(j).slope(theta[j]));
    return Matrices.transposeTimes(root, free);
  }

  /** The gradient of {@link #logJacobian} in theta. */
  public double[] logJacobianGradient(double[] theta) {
    double[] gradient = new double[theta.length];
    for (int j = 0; !linear && j < theta.length; j++) {
      gradient[j] = intervals.get(j).logSlopeGradient(theta[j]) / intervals.get(j).slope(theta[j]);
    }
    return gradient;
  }
}
