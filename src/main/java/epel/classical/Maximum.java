package epel.classical;

import epel.inference.Gaussian;
import epel.inference.Newton;
import epel.inference.Problem;
import epel.inference.Progress;
import epel.inference.Run;
import epel.inference.Settings;
import epel.inference.Start;
import epel.inference.Workers;
import epel.likelihood.ElSolver;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.MomentEstimator;
import epel.moments.MomentFunction;
import epel.moments.MomentValues;
import epel.moments.Pilot;
import epel.moments.Smoothness;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The maximum empirical likelihood estimate.
 *
 * @param estimate with the root of (G' S^-1 G)^-1 / n, where G is the mean Jacobian of h and S its
 *     covariance under the likelihood's weights, as in R's gmm
 * @param logRatio the log ratio there; zero where there are as many constraints as parameters
 * @param converged whether the search ended at a strict peak
 */
public record Maximum(Problem problem, Pilot estimate, double logRatio, boolean converged) {
  /**
   * Maximises the likelihood of a problem that has no prior, within its bounds.
   *
   * @param exactPilot whether the pilot solves just-identified equations as nearly as their steps
   *     allow, as that of a quantile regression does
   */
  public static Maximum of(Problem problem, boolean exactPilot) {
    Pilot pilot = problem.pilot();
    MomentFunction moments = problem.moments();
    boolean solvedByStep =
        moments.smoothness() == Smoothness.STEPPED && moments.constraints() == moments.parameters();
    if (solvedByStep && exactPilot) {
      return new Maximum(problem, pilot, 0, true);
    }
    var run = new Run(problem, new Settings(0, 1), Progress.NONE);
    double[] origin = run.coordinates().theta(Start.inside(run).mean());
    var solver = new ElSolver(moments);
    var slice = new Slice(problem, solver, new Workers(1), origin, pilot.root());
    Newton.Peak peak = slice.climb(Gaussian.standard(origin.length));
    double[] theta = slice.theta(peak.shape().mean());
    solver.solveFully(theta);
    DMatrixRMaj root =
        moments.smoothness() == Smoothness.SMOOTH
            ? weightedSandwich(moments.at(theta), solver.weights(), pilot.root())
                .orElse(pilot.root())
            : pilot.root();
    // A step function can pass over its root, where the log ratio would be zero.
    double logRatio = solvedByStep ? 0 : Math.min(0, peak.value());
    return new Maximum(problem, new Pilot(theta, root), logRatio, peak.converged());
  }

  private static Optional<DMatrixRMaj> weightedSandwich(
      MomentValues values, double[] weights, DMatrixRMaj directions) {
    double[] ratios = Columns.pad(Vectors.scaled(weights.length, weights));
    double[] loads = Columns.product(Columns.product(values.scale(), values.scale()), ratios);
    DMatrixRMaj slopes = Matrices.times(values.jacobian(Columns.ones(weights.length)), directions);
    return Matrices.cholesky(Columns.gram(values.columns(), loads))
        .flatMap(root -> Matrices.qrTriangle(Matrices.times(Matrices.invertLower(root), slopes)))
        .map(triangle -> Matrices.times(directions, Matrices.invertUpper(triangle)));
  }

  /**
   * How far leaving out each unit would move the estimate, in standard errors and to first order:
   * the length of the part of its whitened h that the parameters can absorb.
   */
  public double[] influence() {
    return new MomentEstimator(problem.moments(), problem.bounds()).influence(estimate);
  }

  /** The test that the constraints can all hold; on zero degrees of freedom if none is spare. */
  public RatioTest overIdentification() {
    int spare = problem.moments().constraints() - problem.moments().parameters();
    return new RatioTest(spare == 0 ? 0 : -2 * logRatio, spare);
  }
}
