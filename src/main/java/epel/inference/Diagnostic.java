package epel.inference;

import epel.distribution.Discrepancy;
import epel.text.Wording;
import java.util.Optional;

/** A method's measure of its own work. The checks decide which values earn a warning. */
public sealed interface Diagnostic {
  /** How many of the solves proved neither that theta is in the support nor that it is not. */
  record FailedSolves(long failures, long solves) implements Diagnostic {}

  /** Whether the search for the mode ended at a strict peak. */
  record ModeSearch(boolean converged) implements Diagnostic {}

  /**
   * The pool's importance weights.
   *
   * @param error the greatest Monte Carlo error of a mean, in sds, or of a relative sd
   */
  record Reweighting(
      double effectiveSize, double greatestWeight, boolean heavyTailed, double error, Budget budget)
      implements Diagnostic {}

  /** The Markov steps that the default method took in place of reweighting. */
  record MarkovMoves(double rhat, double error, Budget budget) implements Diagnostic {}

  /** A sampler's chains, at their worst parameter. */
  record ChainMixing(double rhat, double effectiveSize, double error) implements Diagnostic {}

  /**
   * The last sweeps of EPEL as published.
   *
   * @param leastSize the least effective sample size of any site
   * @param error what the sites' sampling may put a mean or an sd out by, in sds
   */
  record Sweeps(boolean settled, double leastSize, double error, int dimension)
      implements Diagnostic {}

  /** The variational normal against the exact posterior; empty if they hardly overlap. */
  record VariationalGap(Optional<Discrepancy> gap) implements Diagnostic {
    @Override
    public String toString() {
      return gap.map(
              found ->
                  Wording.format(
                      "its means are up to %.2f sd from the exact posterior's, and its sds up to"
                          + " %.0f%%",
                      found.mean(), 100 * found.sd()))
          .orElse("it hardly overlaps the exact posterior");
    }
  }

  /** How many independent draws a pool is worth for one site's tilted distribution. */
  record TiltedDraws(int site, double effectiveSize) implements Diagnostic {}

  /** The solves that were spent, and the most that were allowed. */
  record Budget(long spent, int allowed) {}
}
