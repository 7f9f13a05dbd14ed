package epel.inference;

/**
 * Random-walk Metropolis.
 *
 * @param shrinkage the paper's fixed proposal: this times the covariance of a preliminary run; zero
 *     to adapt the proposal instead
 */
public record MetropolisMethod(ChainPlan plan, double shrinkage) implements Method {
  private static final int PRELIMINARY_MOVES = 10_000;

  @Override
  public Result run(Run run) {
    plan.requireFeasible(run.dimension());
    RandomWalk sampler = shrinkage > 0 ? RandomWalk.FIXED : RandomWalk.ADAPTED;
    Gaussian start = Start.of(run);
    var chains = new Chains(run, sampler, start, Chains.scatter(run, start, plan.chains()));
    int warmUp = plan.warmUpMoves(sampler, run.dimension());
    if (shrinkage > 0) {
      Gaussian found = chains.survey("Preliminary run", PRELIMINARY_MOVES / plan.chains() + 1);
      chains.fix(found, Math.sqrt(shrinkage));
      chains.discard("Warm-up", warmUp);
    } else {
      chains.adapt("Warm-up", warmUp);
    }
    return plan.sample(run, "Random-walk Metropolis", chains, sampler);
  }
}
