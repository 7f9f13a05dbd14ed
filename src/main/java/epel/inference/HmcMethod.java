package epel.inference;

import epel.linalg.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * Hamiltonian Monte Carlo.
 *
 * @param stepSize in the parameters' own units, with an identity mass matrix; zero to adapt both
 * @param steps the integration steps in a move; zero to choose them
 */
public record HmcMethod(ChainPlan plan, double stepSize, int steps) implements Method {
  @Override
  public Result run(Run run) {
    Laplace.requireGradients(run.problem(), "Hamiltonian Monte Carlo");
    plan.requireFeasible(run.dimension());
    var sampler = new Hamiltonian(steps);
    Gaussian start = Start.of(run);
    var chains = new Chains(run, sampler, start, Chains.scatter(run, start, plan.chains()));
    int warmUp = plan.warmUpMoves(sampler, run.dimension());
    if (stepSize > 0) {
      chains.fix(unitMass(run.coordinates(), start), stepSize);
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
