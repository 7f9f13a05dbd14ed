package epel.inference;

import epel.EpelException;
import epel.moments.Smoothness;
import java.util.List;

/** The normal at the posterior's mode, with minus the Hessian there as its precision. */
public record Laplace() implements Method {
  @Override
  public Result run(Run run) {
    requireGradients(run.problem(), "The Laplace approximation");
    Newton.Peak peak = new Start(run).peak();
    return Result.normal(
        run,
        new Approximation(peak.shape(), run.coordinates(), List.of()),
        "Laplace approximation at the mode, not checked against the exact posterior.",
        new Diagnostic.ModeSearch(peak.converged()));
  }

  /** Refuses a method that follows gradients, if the constraints have none. */
  public static void requireGradients(Problem problem, String method) {
    if (problem.moments().smoothness() == Smoothness.STEPPED) {
      throw new EpelException(
          method
              + " needs gradients, but this model's constraints are step functions. For a quantile"
              + " model add .smoothed(eps), with eps about a tenth of the residuals' sd. The"
              + " default fit() and Inference.metropolis() work as the model stands.");
    }
  }
}
