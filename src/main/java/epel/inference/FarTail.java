package epel.inference;

import epel.likelihood.ElSolver;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.MomentFunction;
import epel.moments.Pilot;

/**
 * Estimates how much of a parameter's posterior variance lies far from the estimate. With
 * instruments the likelihood levels off along a ridge, and the ridge widens as the residuals grow,
 * so a distant region that no sampler visits can outweigh the peak.
 */
public final class FarTail {
  /** In standard errors. */
  private static final double NEAR = 5;

  private static final double GROWTH = 1.5;
  private static final int POINTS = 24;

  private FarTail() {}

  /**
   * The second moment beyond five standard errors, as a multiple of the peak's variance. The ridge
   * is followed in a straight line, and its cross-section is taken to grow as the spread of h does.
   */
  public static double varianceShare(Problem problem, int parameter, Workers workers) {
    Pilot pilot = problem.pilot();
    double[] loadings = Matrices.row(pilot.root(), parameter);
    double[] ridge =
        Matrices.times(pilot.root(), Vectors.scaled(1 / Vectors.norm(loadings), loadings));
    var solver = new ElSolver(problem.moments());
    double peak = logMass(problem, solver, pilot.estimate());
    double sum = 0;
    for (int side = -1; side <= 1; side += 2) {
      for (int i = 0; i < POINTS; i++) {
        workers.checkpoint();
        double t = NEAR * Math.pow(GROWTH, i + 0.5);
        double[] theta = Vectors.plus(pilot.estimate(), side * t, ridge);
        sum += t * t * t * Math.log(GROWTH) * Math.exp(logMass(problem, solver, theta) - peak);
      }
    }
    return sum / Math.sqrt(2 * Math.PI);
  }

  private static double logMass(Problem problem, ElSolver solver, double[] theta) {
    MomentFunction moments = problem.moments();
    solver.solve(theta);
    double logSpread =
        Matrices.cholesky(moments.at(theta).sumOfSquares())
            .map(root -> new Gaussian(new double[root.numRows], root).logVolume() / root.numRows)
            .orElse(Double.NEGATIVE_INFINITY);
    return problem.logPrior(theta) + solver.logRatio() + (moments.parameters() - 1) * logSpread;
  }
}
