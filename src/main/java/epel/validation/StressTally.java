package epel.validation;

import epel.text.Wording;
import epel.validation.StressOutcome.Reply;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * The counts of a stress run, and its verdict.
 *
 * @param metropolis whether the posteriors were checked against Metropolis runs
 */
public record StressTally(List<StressOutcome> outcomes, boolean metropolis) {
  /** Intervals that keep their level pass at least this often. */
  private static final double PASSING = 0.99;

  /** Whether no fit was silently wrong, and no more missed the truth than chance allows. */
  public boolean passed() {
    return count(StressOutcome::silentlyWrong) == 0
        && count(StressOutcome::silentlyMissed) <= allowedMisses();
  }

  /** The number of coefficients in the fits with no warning. */
  private int checked() {
    return outcomes.stream().filter(replied(Reply.UNWARNED)).mapToInt(StressOutcome::checked).sum();
  }

  private double expectedMisses() {
    return (1 - Stress.LEVEL) * checked();
  }

  /** Counting fits, and not coefficients, keeps correlated misses from exceeding this limit. */
  private int allowedMisses() {
    return checked() == 0
        ? 0
        : PoissonDistribution.of(expectedMisses()).inverseCumulativeProbability(PASSING);
  }

  private static Predicate<StressOutcome> replied(Reply reply) {
    return outcome -> outcome.reply() == reply;
  }

  private long count(Predicate<StressOutcome> which) {
    return outcomes.stream().filter(which).count();
  }

  /** The counts, in words. */
  @Override
  public String toString() {
    long sound = count(StressOutcome::sound);
    long doubted = count(replied(Reply.UNWARNED).negate().and(StressOutcome::sound));
    String againstMetropolis =
        Wording.format(
            "%nAgainst Metropolis: %d silently wrong. %d of the warned fits were within the"
                + " tolerance all the same.",
            count(StressOutcome::silentlyWrong),
            count(replied(Reply.WARNED).and(StressOutcome::agrees)));
    return Wording.format(
        "%d problems: %d fitted with no warning, %d warned, %d refused.%s%n"
            + "Against the truth: a calibrated 99.9%% interval missed in %d fits with no warning,"
            + " and in %d with one.%n"
            + "Of the %d unwarned coefficients, chance would miss %.1f, and allows %d (its 99%%"
            + " limit).%n"
            + "%d of the %d sound problems (%.1f%%) had a warning or were refused.",
        outcomes.size(),
        count(replied(Reply.UNWARNED)),
        count(replied(Reply.WARNED)),
        count(replied(Reply.REFUSED)),
        metropolis ? againstMetropolis : "",
        count(StressOutcome::silentlyMissed),
        count(replied(Reply.WARNED).and(StressOutcome::missed)),
        checked(),
        expectedMisses(),
        allowedMisses(),
        doubted,
        sound,
        100.0 * doubted / Math.max(1, sound));
  }
}
