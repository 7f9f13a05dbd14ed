package epel.inference;

import epel.distribution.Distribution;
import epel.distribution.Gaussian;
import epel.distribution.NormalDistribution;
import epel.distribution.Sample;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.estimate.Pilot;
import epel.task.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The coordinates u that every method works in, chosen so that the posterior is roughly N(0, I)
 * whatever the units of the data. The free parameters are {@code centre + root u}; theta is those,
 * with any that has a bound nearby mapped onto its interval, and any in a {@link Funnel} stretched
 * to follow it.
 */
public final class Coordinates {
  /** A bound further than this many sds away is never met, and needs no transform. */
  private static final double REACH = 8;

  /** A funnel that costs less divergence than this is left straight. */
  private static final double BEND = 0.05;

  /** The draws that stand for a normal. */
  private static final int NORMAL_DRAWS = 16_000;

  private final double[] centre;
  private final DMatrixRMaj root;
  private final List<IntervalTransform> intervals;
  private final Optional<Stretch> stretch;
  private final boolean bounded;

  /** A funnel, and its spread at the pilot, whose covariance the root was made from. */
  private record Stretch(Funnel funnel, double pilotSpread) {
    double at(double[] theta) {
      return funnel.spread(theta) / pilotSpread;
    }
  }

  private Coordinates(
      double[] centre,
      DMatrixRMaj root,
      List<IntervalTransform> intervals,
      Optional<Stretch> stretch) {
    this.centre = centre;
    this.root = root;
    this.intervals = intervals;
    this.stretch = stretch;
    this.bounded = !intervals.stream().allMatch(IntervalTransform::whole);
  }

  /** The coordinates that suit a problem's first guess. */
  public static Coordinates of(Problem problem) {
    Pilot guess = FirstGuess.of(problem);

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
    Optional<Stretch> stretch =
        problem.prior().stream()
            .filter(PriorFactor.Funnelled.class::isInstance)
            .map(factor -> ((PriorFactor.Funnelled) factor).funnel())
            .map(funnel -> new Stretch(funnel, funnel.spread(problem.pilot().estimate())))
            .filter(found -> bends(found, guess))
            .findFirst();
    return new Coordinates(centre, root, intervals, stretch);
  }

  /** Whether, two sds out, a straight normal would be wrong by a divergence that matters. */
  private static boolean bends(Stretch stretch, Pilot guess) {
    return stretch.funnel.growth().parameters().stream()
        .flatMap(j -> Stream.of(-2, 2).map(t -> Vectors.plus(guess.estimate(), t, guess.ridge(j))))
        .mapToDouble(theta -> Math.log(stretch.at(theta)))
        .anyMatch(change -> stretch.funnel.scaled().length * change * change > BEND);
  }

  /** The same coordinates without the funnel, for sites that must be normal in theta. */
  public Coordinates straight() {
    return new Coordinates(centre, root, intervals, Optional.empty());
  }

  /** The number of parameters. */
  public int dimension() {
    return centre.length;
  }

  /** Whether theta is an affine function of u. */
  public boolean linear() {
    return !bounded && stretch.isEmpty();
  }

  /** The change of the free parameters with u. */
  public DMatrixRMaj root() {
    return root;
  }

  /** The theta at u. */
  public double[] theta(double[] u) {
    double[] theta = Vectors.plus(centre, 1, Matrices.times(root, u));
    for (int j = 0; bounded && j < theta.length; j++) {
      theta[j] = intervals.get(j).constrain(theta[j]);
    }
    return stretched(theta);
  }

  private double[] stretched(double[] point) {
    return stretch.isPresent()
        ? stretch.get().funnel.stretched(point, stretch.get().at(point))
        : point;
  }

  /** The thetas at the first {@code count} points; both are stored as columns. */
  public double[][] thetas(double[][] points, int count) {
    double[][] thetas = new double[dimension()][];
    for (int j = 0; j < thetas.length; j++) {
      double[] column = Columns.times(points, Matrices.row(root, j));
      IntervalTransform interval = intervals.get(j);
      thetas[j] = new double[count];
      for (int i = 0; i < count; i++) {
        thetas[j][i] = interval.constrain(centre[j] + column[i]);
      }
    }
    for (int i = 0; stretch.isPresent() && i < count; i++) {
      Vectors.setRow(thetas, i, stretched(Vectors.row(thetas, i)));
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
    return linear()
        ? new NormalDistribution(theta(normal.mean()), Matrices.times(root, normal.root()), sample)
        : sample.get();
  }

  /** The u at a theta; NaN outside the bounds. */
  public double[] locate(double[] theta) {
    double[] point = stretch.map(s -> s.funnel.stretched(theta, 1 / s.at(theta))).orElse(theta);
    double[] offset = new double[theta.length];
    Arrays.setAll(offset, j -> intervals.get(j).free(point[j]) - centre[j]);
    return Matrices.times(Matrices.invert(root), offset);
  }

  /** The log Jacobian of the map from u to theta, up to a constant. */
  public double logJacobian(double[] theta) {
    double sum =
        stretch.isPresent()
            ? stretch.get().funnel.scaled().length * Math.log(stretch.get().at(theta))
            : 0;
    for (int j = 0; bounded && j < theta.length; j++) {
      sum += Math.log(intervals.get(j).slope(theta[j]));
    }
    return sum;
  }

  /** The gradient in u of a function, given its gradient in theta. */
  public double[] pullBack(double[] theta, double[] gradient) {
    double[] unstretched =
        stretch.map(s -> s.funnel.pullBack(theta, s.at(theta), gradient)).orElse(gradient);
    double[] free = new double[theta.length];
    Arrays.setAll(free, j -> unstretched[j] * intervals.get(j).slope(theta[j]));
    return Matrices.transposeTimes(root, free);
  }

  /** The gradient of {@link #logJacobian} in theta. */
  public double[] logJacobianGradient(double[] theta) {
    double[] gradient =
        stretch
            .map(s -> Vectors.scaled(s.funnel.scaled().length, s.funnel.logSpreadGradient(theta)))
            .orElse(new double[theta.length]);
    for (int j = 0; bounded && j < theta.length; j++) {
      gradient[j] += intervals.get(j).logSlopeGradient(theta[j]) / intervals.get(j).slope(theta[j]);
    }
    return gradient;
  }
}
