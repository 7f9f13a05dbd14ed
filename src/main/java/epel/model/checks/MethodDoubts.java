package epel.model.checks;

import epel.distribution.Discrepancy;
import epel.inference.Diagnostic;
import epel.model.Limits;
import epel.text.Wording;
import java.util.List;
import java.util.stream.Stream;

/** Doubts that a method has found the posterior, from its own diagnostics. */
final class MethodDoubts {
  private static final double FAILED_SHARE = 0.01;

  // The default method. Its error is in sds.
  private static final double DEFAULT_ERROR = 0.04;
  private static final double DEFAULT_EFFECTIVE_SIZE = 500;
  private static final double DEFAULT_RHAT = 1.05;

  /** The share of heavy-tailed weights that one draw may hold. */
  private static final double GREATEST_WEIGHT = 0.001;

  /** The limits that Vehtari, Gelman, Simpson, Carpenter and Buerkner (2021) advise. */
  private static final double RHAT = 1.01;

  private static final double EFFECTIVE_SIZE = 400;

  /** In sds: the error of a mean from so many draws. */
  private static final double ERROR = 1 / Math.sqrt(EFFECTIVE_SIZE);

  private static final int SITE_DRAWS_PER_PARAMETER = 5;
  private static final Discrepancy VARIATIONAL = new Discrepancy(0.2, 0.15);

  private MethodDoubts() {}

  static List<String> of(Diagnostic measure) {
    if (measure instanceof Diagnostic.FailedSolves solves) {
      return unless(
          solves.failures() <= FAILED_SHARE * solves.solves(),
          Wording.format(
              "The empirical likelihood could not be computed at %,d of %,d points, which were"
                  + " given no weight. Look for extreme values in the data or the constraints.",
              solves.failures(), solves.solves()));
    }
    if (measure instanceof Diagnostic.Reweighting pool) {
      return unless(
          pool.error() <= DEFAULT_ERROR
              && pool.effectiveSize() >= DEFAULT_EFFECTIVE_SIZE
              && !(pool.heavyTailed() && pool.greatestWeight() > GREATEST_WEIGHT),
          unfinished(pool.budget()));
    }
    if (measure instanceof Diagnostic.MarkovMoves moves) {
      return unless(
          moves.error() <= DEFAULT_ERROR && moves.rhat() < DEFAULT_RHAT,
          unfinished(moves.budget()));
    }
    if (measure instanceof Diagnostic.ChainMixing chains) {
      return unless(
          chains.rhat() <= RHAT
              && chains.effectiveSize() >= EFFECTIVE_SIZE
              && chains.error() <= ERROR,
          Wording.format(
              "The chains have not mixed well enough to trust: R-hat should be at most %.2f, with"
                  + " %.0f effective draws and a Monte Carlo error under %.2f sd. Ask for more with"
                  + " draws(...) or thin(...), and look at plot().trace().",
              RHAT, EFFECTIVE_SIZE, ERROR));
    }
    if (measure instanceof Diagnostic.ModeSearch search) {
      return unless(
          search.converged(),
          "The search for the mode did not reach a smooth peak, so these numbers are unreliable."
              + " Use the default fit().");
    }
    if (measure instanceof Diagnostic.VariationalGap found) {
      return unless(
          found
              .gap()
              .filter(gap -> gap.mean() <= VARIATIONAL.mean() && gap.sd() <= VARIATIONAL.sd())
              .isPresent(),
          "The variational normal is a poor approximation: " + found + ". Use the default fit().");
    }
    if (measure instanceof Diagnostic.TiltedDraws tilted) {
      return unless(
          tilted.effectiveSize() >= EFFECTIVE_SIZE,
          Wording.format(
              "The tilted distribution of site %d rests on only %.0f effective draws, so its"
                  + " moments are rough. Take smaller steps or change the sites; fit() adapts its"
                  + " draws as it goes.",
              tilted.site(), tilted.effectiveSize()));
    }
    return ofSweeps((Diagnostic.Sweeps) measure);
  }

  private static List<String> ofSweeps(Diagnostic.Sweeps sweeps) {
    return Stream.of(
            unless(
                sweeps.settled(),
                "The importance sweeps had not been seen to settle when they stopped. Look at"
                    + " plot().convergence(), and ask for more with sweeps(...)."),
            unless(
                sweeps.leastSize() >= SITE_DRAWS_PER_PARAMETER * (sweeps.dimension() + 2),
                Wording.format(
                    "A site's effective sample size fell to %.0f in the last sweeps, which is too"
                        + " few for its moments. Ask for more with draws(...), or use the default"
                        + " fit().",
                    sweeps.leastSize())),
            unless(
                sweeps.error() <= ERROR,
                Wording.format(
                    "The sites' sampling errors add up, and may put a mean or an sd out by %.2f sd."
                        + " Ask for more draws(...) or fewer sites(...), or use the default fit().",
                    sweeps.error())))
        .flatMap(List::stream)
        .toList();
  }

  private static String unfinished(Diagnostic.Budget budget) {
    long more = Math.min(10L * budget.allowed(), Limits.SOLVES);
    return Wording.format(
        "The posterior is far from normal, and %,d solves did not pin it down: its sds and tails"
            + " may be off. %s the model.",
        budget.spent(),
        more > budget.allowed()
            ? "Allow more with fit(Inference.epel().maxSolves(" + more + ")), or simplify"
            : "Simplify");
  }

  private static List<String> unless(boolean sound, String warning) {
    return sound ? List.of() : List.of(warning);
  }
}
