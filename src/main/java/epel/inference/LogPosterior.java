package epel.inference;

import epel.likelihood.ElSolver;
import epel.likelihood.Outcome;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.MomentFunction;
import epel.moments.MomentValues;
import epel.task.Workers;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * One thread's view of the log posterior density of u. The accessors describe the last point, and
 * all but the logs need it to have been inside the support.
 */
public final class LogPosterior implements Newton.Objective {
  /** From this many units for each constraint, a regression's h'h varies little with theta. */
  private static final int UNITS_TO_SHARE_HESSIAN = 5;

  /** A user's constraint may have any scale, so there the posterior itself must be narrow. */
  private static final int UNITS_TO_SHARE_OWN_HESSIAN = 60;

  private final Problem problem;
  private final Coordinates coordinates;
  private final Workers workers;
  private final ElSolver solver;
  private final boolean steady;
  private double[] theta;
  private double logPrior;
  private boolean inside;
  private long solves;
  private long failures;

  /** A view that checks in with the workers before each solve. */
  public LogPosterior(Problem problem, Coordinates coordinates, Workers workers) {
    this.problem = problem;
    this.coordinates = coordinates;
    this.workers = workers;
    theta = coordinates.theta(new double[coordinates.dimension()]);
    steady = problem.fixed() && problem.moments().evenlyScaled();
    int needed = steady ? UNITS_TO_SHARE_HESSIAN : UNITS_TO_SHARE_OWN_HESSIAN;
    ElSolver made =
        problem.moments().units() >= needed * problem.moments().constraints()
            ? problem.likelihood().solverNear(theta)
            : problem.likelihood().solver();
    // Many controls make a Hessian dear, and upset some weight at nearly every point.
    solver = problem.endogenous().isEmpty() ? made : made.patient();
  }

  @Override
  public double value(double[] u) {
    moveTo(u, false);
    return logPrior + logRatio(0, 1);
  }

  /**
   * The same function with gradients good to rounding error, as differencing them needs. Once the
   * solves are {@code spent} it looks undefined, which ends a climb where it stands.
   */
  Newton.Objective precisely(BooleanSupplier spent) {
    return new Newton.Objective() {
      @Override
      public double value(double[] u) {
        if (spent.getAsBoolean()) {
          return Double.NEGATIVE_INFINITY;
        }
        moveTo(u, true);
        return logPrior + logRatio(0, 1);
      }

      @Override
      public double[] gradient() {
        return LogPosterior.this.gradient();
      }
    };
  }

  /** Solves at u: to rounding error if {@code fully}, and otherwise well enough to weigh it. */
  public void moveTo(double[] u, boolean fully) {
    moveWithoutSolving(u);
    if (inside) {
      Outcome outcome =
          fully
              ? solver.solveFully(theta)
              : steady ? solver.solveRoughly(theta) : solver.solveWarily(theta);
      solves++;
      failures += outcome == Outcome.NOT_CONVERGED ? 1 : 0;
    }
  }

  /** Moves to u for the prior's sake alone. */
  public void moveWithoutSolving(double[] u) {
    workers.checkpoint();
    theta = coordinates.theta(u);
    logPrior = problem.logPrior(theta);
    inside = logPrior > Double.NEGATIVE_INFINITY;
    logPrior += inside ? coordinates.logJacobian(theta) : 0;
  }

  /** The log prior density of u. */
  public double logPrior() {
    return logPrior;
  }

  /** The sum of log(n w_i) over one of the sites. */
  public double logRatio(int site, int sites) {
    return inside ? solver.logRatio(site, sites) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double[] gradient() {
    return coordinates.pullBack(theta, Vectors.plus(solver.gradient(), 1, priorSlope()));
  }

  /** The gradient of theta's own log density, along the columns of the coordinates' root. */
  public double[] straightGradient() {
    return Matrices.transposeTimes(
        coordinates.root(), Vectors.plus(solver.gradient(), 1, problem.priorGradient(theta)));
  }

  /** The gradient of {@link #logRatio} in u. */
  public double[] gradient(int site, int sites) {
    return coordinates.pullBack(theta, solver.gradient(site, sites));
  }

  /** The gradient of {@link #logPrior} in u. */
  public double[] priorGradient() {
    return coordinates.pullBack(theta, priorSlope());
  }

  /**
   * A matrix R with R'R about minus the Hessian in u, which costs no further solve: the sandwich
   * under the likelihood's own weights, and the prior's guides. Empty if h is degenerate here.
   */
  public Optional<DMatrixRMaj> curvatureRoot() {
    MomentFunction moments = problem.moments();
    MomentValues h = moments.at(theta);
    double[] ratios = Columns.pad(solver.ratios());
    double[] weights = Columns.product(ratios, ratios);
    double[] squares = Columns.product(weights, Columns.product(h.scale(), h.scale()));
    return Matrices.cholesky(Columns.gram(h.columns(), moments.perCopy(squares)))
        .map(root -> Matrices.times(Matrices.invertLower(root), h.jacobian(weights)))
        .map(
            sandwich ->
                problem.prior().stream()
                    .flatMap(factor -> factor.guide(theta).stream())
                    .map(PriorFactor.Normal::whitening)
                    .reduce(sandwich, Matrices::stack))
        .map(
            rows ->
                new DMatrixRMaj(
                    IntStream.range(0, rows.numRows)
                        .mapToObj(i -> coordinates.pullBack(theta, Matrices.row(rows, i)))
                        .toArray(double[][]::new)));
  }

  private double[] priorSlope() {
    return Vectors.plus(problem.priorGradient(theta), 1, coordinates.logJacobianGradient(theta));
  }

  /** The number of solves so far. */
  public long solves() {
    return solves;
  }

  long failures() {
    return failures;
  }
}
