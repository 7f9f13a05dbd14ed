package epel.model.checks;

import epel.distribution.Distribution;
import epel.distribution.Gaussian;
import epel.inference.Problem;
import epel.likelihood.ElSolver;
import epel.linalg.Vectors;
import epel.task.Randomness;
import epel.task.Workers;
import java.util.stream.DoubleStream;

/**
 * Looks for posterior mass far outside a fit. A quantile's scores are bounded, so a few outlying
 * responses keep the likelihood level until the fitted plane passes them. A shell r times as far
 * out has r^p times the volume, so with many terms that plateau can outweigh the peak.
 */
final class FarPlateau {
  /** The plateau's log ratio falls with the units, and from here no volume makes up for it. */
  private static final int AMPLE_UNITS = 50;

  private static final int DIRECTIONS = 32;
  private static final int CLIMBS = 600;
  private static final double TURN = 0.3;

  /** For each parameter, more than a climb over directions adds to the log density. */
  private static final double MOST_GAIN = 10;

  private final Problem problem;
  private final Gaussian bulk;
  private final ElSolver solver;
  private final Workers workers;
  private final Randomness random = new Randomness(1);
  private final int dimension;

  private FarPlateau(Problem problem, Gaussian bulk, Workers workers) {
    this.problem = problem;
    this.bulk = bulk;
    this.workers = workers;
    solver = problem.likelihood().solver();
    dimension = bulk.dimension();
  }

  /** Whether some direction has more mass far out than it has in the posterior's own bulk. */
  static boolean exists(Problem problem, Distribution posterior, Workers workers) {
    return problem.moments().size() < AMPLE_UNITS * problem.moments().parameters()
        && Gaussian.of(posterior.mean(), posterior.covariance())
            .map(bulk -> new FarPlateau(problem, bulk, workers).outweighsBulk())
            .orElse(false);
  }

  private boolean outweighsBulk() {
    double near = highest(1, Double.POSITIVE_INFINITY);
    return Double.isFinite(near)
        && DoubleStream.of(16, 64, 256)
            .anyMatch(scale -> highest(scale, near - MOST_GAIN * dimension) > near);
  }

  /**
   * The greatest log mass found on a shell, climbing from the best of some directions if it is
   * promising.
   */
  private double highest(double scale, double promising) {
    double[] best = new double[dimension];
    double top = Double.NEGATIVE_INFINITY;
    for (int trial = 0; trial < DIRECTIONS || (top > promising && trial < CLIMBS); trial++) {
      double[] step = random.normals(dimension);
      double[] direction = trial < DIRECTIONS ? step : Vectors.plus(best, TURN, step);
      direction = Vectors.scaled(Math.sqrt(dimension) / Vectors.norm(direction), direction);
      double mass =
          logDensity(bulk.point(Vectors.scaled(scale, direction))) + dimension * Math.log(scale);
      if (mass > top) {
        top = mass;
        best = direction;
      }
    }
    return top;
  }

  private double logDensity(double[] theta) {
    workers.checkpoint();
    solver.solveRoughly(theta);
    return problem.logPrior(theta) + solver.logRatio();
  }
}
