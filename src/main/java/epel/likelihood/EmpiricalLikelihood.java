package epel.likelihood;

import epel.moments.MomentFunction;

/**
 * The empirical likelihood of some constraints: at each theta, the greatest product of weights that
 * sum to one and give h a weighted mean of zero. Every solver is made here.
 */
public record EmpiricalLikelihood(MomentFunction moments) {
  /** A new solver, for use by one thread. */
  public ElSolver solver() {
    return new ElSolver(moments);
  }

  /**
   * The same for points near {@code centre}, whose Hessian starts each solve. No constraint should
   * be far smaller at those points.
   */
  public ElSolver solverNear(double[] centre) {
    ElSolver solver = solver();
    solver.shareHessianAt(centre);
    return solver;
  }

  /** A solver that has solved at theta, to rounding error. */
  public ElSolver at(double[] theta) {
    ElSolver solver = solver();
    solver.solveFully(theta);
    return solver;
  }
}
