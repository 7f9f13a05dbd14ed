package epel.validation;

import epel.EpelException;
import epel.Fit;
import epel.Inference;
import epel.Model;
import epel.distribution.Discrepancy;
import epel.task.Progress;
import epel.task.Workers;
import epel.text.Wording;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Fits generated problems by the default method, and checks each against a long Metropolis run. */
public final class Stress {
  /** The most that a mean may be off, in sds, or an sd, relatively. */
  private static final double TOLERANCE = 0.15;

  /** A gap this large is looked at again with longer chains, as it may be the reference's error. */
  private static final double SUSPECT = 0.13;

  private static final int DRAWS = 2000;
  private static final int LONGER = 3;
  private static final int MOST_DRAWS = 54_000;

  private Stress() {}

  /** How a problem ended. */
  public enum Verdict {
    RIGHT,
    WARNED,
    REFUSED,
    SILENTLY_WRONG
  }

  /**
   * One problem's outcome.
   *
   * @param agrees whether a fit was made and is within the tolerance of the reference
   */
  public record Trial(Verdict verdict, boolean wellBehaved, boolean agrees, String detail) {}

  /** Runs the problems with seeds from {@code first} on, and passes each outcome on as it comes. */
  public static List<Trial> run(
      long first, int count, Workers workers, Progress progress, Consumer<Trial> listener) {
    var done = new AtomicInteger();
    return workers.map(
        count,
        i -> {
          Trial trial = trial(first + i);
          listener.accept(trial);
          progress.report("Problems", (double) done.incrementAndGet() / count);
          return trial;
        });
  }

  /** The counts, in words. */
  public static String summary(List<Trial> trials) {
    Predicate<Trial> warned = trial -> trial.verdict == Verdict.WARNED;
    return Wording.format(
        "%d problems: %d right, %d warned, %d refused, %d silently wrong.%n"
            + "%d of the warned fits were within the tolerance all the same.%n"
            + "%d of the %d well-behaved problems had a warning or were refused.",
        trials.size(),
        count(trials, trial -> trial.verdict == Verdict.RIGHT),
        count(trials, warned),
        count(trials, trial -> trial.verdict == Verdict.REFUSED),
        count(trials, trial -> trial.verdict == Verdict.SILENTLY_WRONG),
        count(trials, warned.and(Trial::agrees)),
        count(trials, warned.or(trial -> trial.verdict == Verdict.REFUSED).and(Trial::wellBehaved)),
        count(trials, Trial::wellBehaved));
  }

  private static long count(List<Trial> trials, Predicate<Trial> which) {
    return trials.stream().filter(which).count();
  }

  static Trial trial(long seed) {
    var problem = new StressProblem(seed);
    String name = "seed " + seed + " (" + problem + "): ";
    Model model = problem.model().threads(1);
    Fit fit;
    try {
      fit = model.fit();
    } catch (EpelException refusal) {
      return new Trial(Verdict.REFUSED, problem.wellBehaved(), false, name + refusal.getMessage());
    }
    Discrepancy gap = gap(fit, model, DRAWS);
    for (int draws = LONGER * DRAWS;
        draws <= MOST_DRAWS && fit.warnings().isEmpty() && !within(gap, SUSPECT);
        draws *= LONGER) {
      gap = gap(fit, model, draws);
    }
    boolean agrees = within(gap, TOLERANCE);
    Verdict verdict =
        !fit.warnings().isEmpty()
            ? Verdict.WARNED
            : agrees ? Verdict.RIGHT : Verdict.SILENTLY_WRONG;
    String detail =
        Wording.format(
            "%smean off by %.2f sd, sd by %.0f%%. %s",
            name, gap.mean(), 100 * gap.sd(), String.join(" ", fit.warnings()));
    return new Trial(verdict, problem.wellBehaved(), agrees, detail.strip());
  }

  private static boolean within(Discrepancy gap, double limit) {
    return gap.mean() <= limit && gap.sd() <= limit;
  }

  private static Discrepancy gap(Fit fit, Model model, int draws) {
    Fit reference = model.seed(draws).fit(Inference.metropolis().draws(draws).warmUp(draws / 20));
    return Discrepancy.between(fit.mean(), fit.sd(), reference.mean(), reference.sd());
  }
}
