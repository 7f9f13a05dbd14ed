package epel.model.custom;

import epel.EpelException;
import epel.likelihood.ElSolver;
import epel.likelihood.EmpiricalLikelihood;
import epel.moments.Bounds;
import epel.moments.MomentFunction;
import epel.moments.estimate.MomentEstimator;
import epel.moments.estimate.Pilot;
import epel.moments.estimate.ScoreAscent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds a moment estimate from a rough start. A local search can stall where a step function is
 * level or a product of parameters is zero, so other starts follow until the data accept one.
 */
final class PilotSearch {
  /** The further starts have every parameter at one of these. */
  private static final double[] OTHER_STARTS = {0, 1, -1, 1e-3, 1e3};

  private final MomentFunction moments;
  private final Bounds bounds;
  private Optional<Pilot> best = Optional.empty();
  private double bestLogRatio = Double.NEGATIVE_INFINITY;

  private PilotSearch(MomentFunction moments, Bounds bounds) {
    this.moments = moments;
    this.bounds = bounds;
  }

  /**
   * The estimate of highest likelihood found; empty if none determines every parameter.
   *
   * @param leastSquares the least-squares fits that a start leads to, if there are any
   */
  static Optional<Pilot> from(
      double[] start,
      Function<double[], List<double[]>> leastSquares,
      MomentFunction moments,
      Bounds bounds) {
    var search = new PilotSearch(moments, bounds);
    if (moments.constraints() > moments.parameters()) {
      // Least squares is then another estimator, which may lead to another root than the start's.
      search.tryFrom(start);
      search.tryEach(() -> leastSquares.apply(start));
    } else {
      search.tryEach(() -> leastSquares.apply(start));
      if (!search.accepted()) {
        search.tryFrom(start);
      }
      search.tryEach(() -> ScoreAscent.from(start, moments, bounds).stream().toList());
    }
    for (double value : OTHER_STARTS) {
      double[] other = bounds.everyAt(value);
      if (!Arrays.equals(other, start)) {
        search.tryEach(() -> leastSquares.apply(other));
        search.tryEach(() -> List.of(other));
      }
    }
    return search.best;
  }

  /** Tries points that the user did not choose, where the function need not be defined. */
  private void tryEach(Supplier<List<double[]>> points) {
    for (double[] point : accepted() ? List.<double[]>of() : points.get()) {
      try {
        if (!accepted()) {
          tryFrom(point);
        }
      } catch (EpelException failure) {
        if (Thread.currentThread().isInterrupted()) {
          throw failure;
        }
      }
    }
  }

  private void tryFrom(double[] start) {
    var estimator = new MomentEstimator(moments, bounds);
    DMatrixRMaj steps =
        CommonOps_DDRM.diag(
            Arrays.stream(start).map(x -> x == 0 ? 0.1 : Math.abs(x) / 10).toArray());
    estimator.efficient(start, steps).ifPresent(this::consider);
    if (!accepted()) {
      estimator
          .balanced(start, steps)
          .flatMap(nearer -> estimator.efficient(nearer.estimate(), nearer.root()))
          .ifPresent(this::consider);
    }
  }

  private void consider(Pilot pilot) {
    ElSolver solver = new EmpiricalLikelihood(moments).solver();
    solver.solve(pilot.estimate());
    // Of two equal roots, such as a scale and its negative, the earlier start's is the one meant.
    if (best.isEmpty() || solver.logRatio() > bestLogRatio + 1) {
      best = Optional.of(pilot);
      bestLogRatio = solver.logRatio();
    }
  }

  /** Whether -2 log R is no larger than it might well be at the true maximum. */
  private boolean accepted() {
    return -2 * bestLogRatio < 2 + 4 * (moments.constraints() - moments.parameters());
  }
}
