package epel;

import epel.inference.mcmc.ChainPlan;

/** The checked settings that the two samplers share. */
final class ChainPlans {
  private static final int MOST = 100_000_000;

  private ChainPlans() {}

  static ChainPlan chains(ChainPlan plan, int count) {
    return new ChainPlan(
        Require.between(count, 1, 1000, "chains"), plan.draws(), plan.warmUp(), plan.thin());
  }

  static ChainPlan draws(ChainPlan plan, int count) {
    return new ChainPlan(
        plan.chains(), Require.between(count, 1, MOST, "draws"), plan.warmUp(), plan.thin());
  }

  static ChainPlan warmUp(ChainPlan plan, int count) {
    return new ChainPlan(
        plan.chains(), plan.draws(), Require.between(count, 1, 100_000, "warmUp"), plan.thin());
  }

  static ChainPlan thin(ChainPlan plan, int moves) {
    return new ChainPlan(
        plan.chains(), plan.draws(), plan.warmUp(), Require.between(moves, 1, MOST, "thin"));
  }
}
