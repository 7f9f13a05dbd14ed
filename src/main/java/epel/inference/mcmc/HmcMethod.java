package epel.inference.mcmc;

import epel.distribution.Gaussian;
import epel.inference.Coordinates;
import epel.inference.Laplace;
import epel.inference.Method;
import epel.inference.Result;
import epel.inference.Run;
import epel.inference.Start;
import epel.linalg.Matrices;
import java.util.Optional;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;

/**
 * Hamiltonian Monte Carlo.
 *
 * @param fixed the integrator's settings; empty to adapt them, and the mass matrix too
 */
public record HmcMethod(ChainPlan plan, Optional<Integrator> fixed) implements Method {
  /**
   * The steps of a move, under an identity mass matrix.
   *
   * @param stepSize in the parameters' own units
   */
  public record Integrator(double stepSize, int steps) {}

  @Override
  public Result run(Run run) {
    Laplace.requireGradients(run.problem(), "Hamiltonian Monte Carlo");
    plan.requireFeasible(run.dimension());
    var sampler =
        fixed
            .map(given -> new Hamiltonian(OptionalInt.of(given.steps)))
            .orElse(Hamiltonian.ADAPTED);
    Gaussian start = new Start(run).normal();
    var chains = new Chains(run, sampler, start, Chains.scatter(run, start, plan.chains()));
    int warmUp = plan.warmUpMoves(sampler, run.dimension());
    if (fixed.isPresent()) {
      chains.fix(unitMass(run.coordinates(), start), fixed.get().stepSize);
      chains.discard("Warm-up", warmUp);
    } else {
      chains.adapt("Warm-up", warmUp);
    }
    return plan.sample(run, "Hamiltonian Monte Carlo", chains, sampler);
  }

  /** The shape that is the identity in the parameters' own units. */
  private static Gaussian unitMass(Coordinates coordinates, Gaussian start) {
    DMatrixRMaj rows = Matrices.transpose(Matrices.invert(coordinates.root()));
    return new Gaussian(start.mean(), Matrices.transpose(Matrices.qrTriangle(rows).orElseThrow()));
  }
}
