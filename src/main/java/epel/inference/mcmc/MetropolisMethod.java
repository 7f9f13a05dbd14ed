package epel.inference.mcmc;

import epel.distribution.Gaussian;
import epel.inference.Method;
import epel.inference.Result;
import epel.inference.Run;
import epel.inference.Start;
import java.util.OptionalDouble;

/**
 * Random-walk Metropolis.
 *
 * @param shrinkage the paper's fixed proposal: this times the covariance of a preliminary run;
 *     empty to adapt the proposal instead
 */
public record MetropolisMethod(ChainPlan plan, OptionalDouble shrinkage) implements Method {
  private static final int PRELIMINARY_MOVES = 10_000;

  @Override
  public Result run(Run run) {
    plan.requireFeasible(run.dimension());
    RandomWalk sampler = shrinkage.isPresent() ? RandomWalk.FIXED : RandomWalk.ADAPTED;
    Gaussian start = new Start(run).normal();
    var chains = new Chains(run, sampler, start, Chains.scatter(run, start, plan.chains()));
    int warmUp = plan.warmUpMoves(sampler, run.dimension());
    if (shrinkage.isPresent()) {
      Gaussian found = chains.survey("Preliminary run", PRELIMINARY_MOVES / plan.chains() + 1);
      chains.fix(found, Math.sqrt(shrinkage.getAsDouble()));
      chains.discard("Warm-up", warmUp);
    } else {
      chains.adapt("Warm-up", warmUp);
    }
    return plan.sample(run, "Random-walk Metropolis", chains, sampler);
  }
}
