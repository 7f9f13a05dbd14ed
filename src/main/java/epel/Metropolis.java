package epel;

import epel.inference.mcmc.ChainPlan;
import epel.inference.mcmc.MetropolisMethod;
import java.util.OptionalDouble;

/** The settings of {@link Inference#metropolis()}. */
public final class Metropolis extends Inference {
  private final MetropolisMethod settings;

  Metropolis(MetropolisMethod settings) {
    super("Metropolis", settings);
    this.settings = settings;
  }

  /** Runs this many chains, in parallel; 4 by default. */
  public Metropolis chains(int count) {
    return with(ChainPlans.chains(settings.plan(), count));
  }

  /** Keeps this many draws, over all the chains together; 10,000 by default. */
  public Metropolis draws(int count) {
    return with(ChainPlans.draws(settings.plan(), count));
  }

  /** Discards this many draws at the start of each chain, while it adapts; 500 by default. */
  public Metropolis warmUp(int count) {
    return with(ChainPlans.warmUp(settings.plan(), count));
  }

  /** Keeps one draw in this many moves; by default about 1 + 1.65 p, for p coefficients. */
  public Metropolis thin(int moves) {
    return with(ChainPlans.thin(settings.plan(), moves));
  }

  /** Adapts nothing: proposes with this multiple of the covariance of 10,000 preliminary draws. */
  public Metropolis fixed(double shrinkage) {
    return new Metropolis(
        new MetropolisMethod(
            settings.plan(), OptionalDouble.of(Require.positive(shrinkage, "The shrinkage"))));
  }

  /** The paper's usual setting, {@code fixed(0.7)}. It used 0.3 for its GEE and 0.5 for p = 10. */
  public Metropolis asPublished() {
    return fixed(0.7);
  }

  private Metropolis with(ChainPlan plan) {
    return new Metropolis(new MetropolisMethod(plan, settings.shrinkage()));
  }
}
