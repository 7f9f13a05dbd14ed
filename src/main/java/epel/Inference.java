package epel;

import epel.inference.Laplace;
import epel.inference.Method;
import epel.inference.ep.PublishedEp;
import epel.inference.mcmc.ChainPlan;
import epel.inference.mcmc.HmcMethod;
import epel.inference.mcmc.MetropolisMethod;
import epel.inference.refine.PooledEp;
import epel.inference.variational.VariationalMethod;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A way to compute the posterior, for {@link Model#fit(Inference)}. Every method takes any model
 * and returns a {@link Fit}. Settings are immutable: each call returns a new value.
 */
public class Inference {
  final String name;
  final Method method;

  Inference(String name, Method method) {
    this.name = name;
    this.method = method;
  }

  /** The default: expectation propagation on a pool of solves, refined to the exact posterior. */
  public static PooledEpel epel() {
    return new PooledEpel(PooledEp.DEFAULT);
  }

  /**
   * Algorithm 1 of Ng, Yu and Bondell, at the paper's settings: each site samples its own tilted
   * distribution in every sweep. Its answer is a normal; {@link Fit#skewed()} is the paper's
   * correction of it.
   */
  public static PublishedEpel epelAsPublished() {
    return new PublishedEpel(PublishedEp.DEFAULT);
  }

  /**
   * The normal at the posterior's mode, with minus the Hessian as its precision. Needs gradients.
   */
  public static Inference laplace() {
    return new Inference("Laplace", new Laplace());
  }

  /** Hamiltonian Monte Carlo, with an adapted step size and mass matrix. Needs gradients. */
  public static Hmc hmc() {
    return new Hmc(new HmcMethod(ChainPlan.DEFAULT, Optional.empty()));
  }

  /** Random-walk Metropolis with an adapted proposal. It serves non-smooth models too. */
  public static Metropolis metropolis() {
    return new Metropolis(new MetropolisMethod(ChainPlan.DEFAULT, OptionalDouble.empty()));
  }

  /**
   * Variational Bayes: the normal q of least KL(q || p), where p is the posterior under the
   * empirical likelihood adjusted at the level log(n) / 2. Needs gradients.
   */
  public static Variational variational() {
    return new Variational(VariationalMethod.DEFAULT);
  }

  /** The method's short name. */
  @Override
  public final String toString() {
    return name;
  }
}
