package epel;

import epel.inference.mcmc.ChainPlan;
import epel.inference.mcmc.HmcMethod;
import java.util.Optional;

/** The settings of {@link Inference#hmc()}. */
public final class Hmc extends Inference {
  private final HmcMethod settings;

  Hmc(HmcMethod settings) {
    super("HMC", settings);
    this.settings = settings;
  }

  /** Runs this many chains, in parallel; 4 by default. */
  public Hmc chains(int count) {
    return with(ChainPlans.chains(settings.plan(), count));
  }

  /** Keeps this many draws, over all the chains together; 10,000 by default. */
  public Hmc draws(int count) {
    return with(ChainPlans.draws(settings.plan(), count));
  }

  /** Discards this many draws at the start of each chain, while it adapts; 500 by default. */
  public Hmc warmUp(int count) {
    return with(ChainPlans.warmUp(settings.plan(), count));
  }

  /** Keeps one draw in this many moves; 1 by default. */
  public Hmc thin(int moves) {
    return with(ChainPlans.thin(settings.plan(), moves));
  }

  /** Adapts nothing: an identity mass matrix, with this step size and this many steps in a move. */
  public Hmc fixed(double stepSize, int steps) {
    return new Hmc(
        new HmcMethod(
            settings.plan(),
            Optional.of(
                new HmcMethod.Integrator(
                    Require.positive(stepSize, "The step size"),
                    Require.between(steps, 1, 100_000, "steps")))));
  }

  /** The paper's settings, {@code fixed(0.01, 50)}, which assume standardised data. */
  public Hmc asPublished() {
    return fixed(0.01, 50);
  }

  private Hmc with(ChainPlan plan) {
    return new Hmc(new HmcMethod(plan, settings.fixed()));
  }
}
