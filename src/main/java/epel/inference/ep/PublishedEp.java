package epel.inference.ep;

import epel.EpelException;
import epel.inference.Diagnostic;
import epel.inference.Method;
import epel.inference.Result;
import epel.inference.Run;
import epel.text.Wording;
import java.util.OptionalInt;

/**
 * Algorithm 1 of Ng, Yu and Bondell, "Expectation-propagation for Bayesian empirical likelihood
 * inference", with the safeguards of its appendix.
 *
 * @param sites the number of data sites; never more are used than there are units
 * @param warmUp the sweeps that take each tilted distribution's Laplace approximation as it is
 * @param draws the importance draws for each site in each later sweep
 * @param sweeps the number of those later sweeps; empty to go on until they settle
 */
public record PublishedEp(int sites, double damping, int warmUp, int draws, OptionalInt sweeps)
    implements Method {
  /** The paper's settings. */
  public static final PublishedEp DEFAULT = new PublishedEp(5, 0.1, 50, 5000, OptionalInt.empty());

  private static final int MAX_WINDOWS = 10;

  @Override
  public Result run(Run run) {
    requireFeasible(run);
    var state = new SiteSweeps(run, this);
    for (int sweep = 1; sweep <= warmUp; sweep++) {
      state.sweep("Warm-up sweep " + sweep + " of " + warmUp, true);
    }
    int most = sweeps.orElse(MAX_WINDOWS * state.window());
    int made = 0;
    boolean settled = false;
    while (made < most && !(settled && sweeps.isEmpty())) {
      state.sweep("Importance sweep " + ++made, false);
      settled |= made >= state.window() && state.settled();
    }
    double error = Math.max(settled ? state.error() : 0, state.bias());
    var measure = new Diagnostic.Sweeps(settled, state.leastSize(), error, run.dimension());
    return Result.normal(run, state.approximation(), check(state, made), measure);
  }

  private void requireFeasible(Run run) {
    double threads = Math.min(run.settings().threads(), sites + 1);
    double bytes = threads * draws * (3.0 * run.dimension() + 4) * Double.BYTES;
    if (bytes > Runtime.getRuntime().maxMemory() / 2.0) {
      throw new EpelException(
          Wording.format(
              "%,d importance draws of %s will not fit in memory. Ask for fewer with draws(...).",
              draws, Wording.count(run.dimension(), "parameter")));
    }
  }

  private String check(SiteSweeps state, int made) {
    return Wording.format(
        "EPEL as published, with %s, %s and %s%s. A normal approximation, not checked against the"
            + " exact posterior.",
        Wording.count(state.dataSites(), "data site"),
        Wording.count(warmUp, "warm-up sweep"),
        Wording.count(made, "importance sweep"),
        made == 0
            ? ""
            : Wording.format(
                " (lately at least %,.0f of each site's %,d draws effective)",
                state.leastSize(), draws));
  }
}
