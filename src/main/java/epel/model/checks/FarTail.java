package epel.model.checks;

import epel.distribution.Gaussian;
import epel.inference.Problem;
import epel.likelihood.ElSolver;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.MomentFunction;
import epel.moments.estimate.Pilot;
import epel.task.Workers;

/**
 * Estimates how much of a parameter's posterior variance lies far from the estimate. With
 * instruments the likelihood levels off along a ridge, and the ridge widens as the residuals grow,
 * so a distant region that no sampler visits can outweigh the peak.
 */
final class FarTail {
  /** In spreads. */
  private static final double NEAR = 5;

  private static final double GROWTH = 1.5;
  private static final int POINTS = 24;

  /** A fall of the log prior that no widening of the ridge makes up for. */
  private static final double EXCLUDED = 200;

  private FarTail() {}

  /**
   * The second moment beyond five spreads, as a multiple of the spread's square. The ridge is
   * followed in a straight line, and its cross-section is taken to grow as the spread of h does.
   *
   * @param scale the spread, in standard errors
   */
  static double varianceShare(Problem problem, int parameter, double scale, Workers workers) {
    Pilot pilot = problem.pilot();
    double[] ridge = pilot.ridge(parameter);
    var solver = problem.likelihood().solver();
    double peakPrior = problem.logPrior(pilot.estimate());
    double peak = peakPrior + logLikelihoodMass(problem.moments(), solver, pilot.estimate());
    if (!Double.isFinite(peak)) {
      return 0;
    }
    double sum = 0;
    for (int side = -1; side <= 1; side += 2) {
      for (int i = 0; i < POINTS; i++) {
        workers.checkpoint();
        double t = NEAR * scale * Math.pow(GROWTH, i + 0.5);
        double[] theta = Vectors.plus(pilot.estimate(), side * t, ridge);
        double logPrior = problem.logPrior(theta);
        double logMass =
            logPrior < peakPrior - EXCLUDED
                ? Double.NEGATIVE_INFINITY
                : logPrior + logLikelihoodMass(problem.moments(), solver, theta);
        if (logMass == Double.NEGATIVE_INFINITY) {
          break;
        }
        sum += t * t * t * Math.log(GROWTH) * Math.exp(logMass - peak);
      }
    }
    return sum / (Math.sqrt(2 * Math.PI) * scale * scale);
  }

  private static double logLikelihoodMass(MomentFunction moments, ElSolver solver, double[] theta) {
    solver.solveRoughly(theta);
    double logSpread =
        Matrices.cholesky(moments.sumOfSquares(moments.at(theta)))
            .map(root -> new Gaussian(new double[root.numRows], root).logVolume() / root.numRows)
            .orElse(Double.NEGATIVE_INFINITY);
    return solver.logRatio() + (moments.parameters() - 1) * logSpread;
  }
}
