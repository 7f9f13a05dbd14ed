package epel.validation;

import epel.Calibrated;
import epel.EpelException;
import epel.Fit;
import epel.Inference;
import epel.Model;
import epel.distribution.Discrepancy;
import epel.task.Progress;
import epel.task.Workers;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Fits generated problems by the default method, and holds the calibrated intervals to the true
 * coefficients.
 *
 * @param metropolis whether each posterior is also checked against a long Metropolis run
 */
public record Stress(boolean metropolis) {
  /** The intervals' level. */
  static final double LEVEL = 0.999;

  /** The most that a mean may be off, in sds, or an sd, relatively. */
  private static final double TOLERANCE = 0.15;

  /** A gap this large is looked at again with longer chains, as it may be the reference's error. */
  private static final double SUSPECT = 0.13;

  private static final int DRAWS = 2000;
  private static final int LONGER = 3;
  private static final int MOST_DRAWS = 54_000;

  /** Runs the problems with seeds from {@code first} on, and passes each outcome on as it comes. */
  public StressTally run(
      long first, int count, Workers workers, Progress progress, Consumer<StressOutcome> listener) {
    var done = new AtomicInteger();
    return new StressTally(
        workers.map(
            count,
            i -> {
              StressOutcome outcome = outcome(first + i);
              listener.accept(outcome);
              progress.report("Problems", (double) done.incrementAndGet() / count);
              return outcome;
            }),
        metropolis);
  }

  private StressOutcome outcome(long seed) {
    var noise = new Noise(seed);
    StressProblem problem = StressProblem.draw(seed, noise);
    var data = new StressData(problem, noise);
    var parts = new ArrayList<>(List.of(problem.toString()));
    parts.addAll(data.details);
    String name = "seed " + seed + " (" + String.join(", ", parts) + ")";
    Model model = data.model.threads(1);
    Fit fit;
    List<String> misses;
    try {
      fit = model.fit();
      misses = misses(fit.calibrated(), data.truth);
    } catch (EpelException refusal) {
      return StressOutcome.refused(name, problem.sound(), String.valueOf(refusal.getMessage()));
    } catch (RuntimeException fault) {
      throw new IllegalStateException("The fit failed on " + name, fault);
    }
    Optional<Discrepancy> gap = metropolis ? Optional.of(gap(fit, model)) : Optional.empty();
    var remarks = new ArrayList<>(misses);
    gap.ifPresent(
        g ->
            remarks.add(
                Wording.format("Mean off by %.2f sd, sd by %.0f%%.", g.mean(), 100 * g.sd())));
    remarks.addAll(fit.warnings());
    return new StressOutcome(
        name,
        problem.sound(),
        fit.warnings().isEmpty() ? StressOutcome.Reply.UNWARNED : StressOutcome.Reply.WARNED,
        data.truth.size(),
        !misses.isEmpty(),
        gap.map(g -> within(g, TOLERANCE)).orElse(true),
        remarks);
  }

  /** A sentence for each coefficient whose calibrated interval does not hold its true value. */
  static List<String> misses(Calibrated calibrated, Map<String, Double> truth) {
    var misses = new ArrayList<String>();
    truth.forEach(
        (name, value) -> {
          double[] interval = calibrated.interval(name, LEVEL);
          if (!Coverage.holds(interval, value)) {
            misses.add(
                Wording.format(
                    "Missed %s: %.7g is outside (%.7g, %.7g), by %.2f half-widths.",
                    name,
                    value,
                    interval[0],
                    interval[1],
                    2
                        * Math.max(interval[0] - value, value - interval[1])
                        / (interval[1] - interval[0])));
          }
        });
    return misses;
  }

  private static Discrepancy gap(Fit fit, Model model) {
    Discrepancy gap = gap(fit, model, DRAWS);
    for (int draws = LONGER * DRAWS;
        draws <= MOST_DRAWS && fit.warnings().isEmpty() && !within(gap, SUSPECT);
        draws *= LONGER) {
      gap = gap(fit, model, draws);
    }
    return gap;
  }

  private static Discrepancy gap(Fit fit, Model model, int draws) {
    Fit reference = model.seed(draws).fit(Inference.metropolis().draws(draws).warmUp(draws / 20));
    return Discrepancy.between(fit.mean(), fit.sd(), reference.mean(), reference.sd());
  }

  private static boolean within(Discrepancy gap, double limit) {
    return gap.mean() <= limit && gap.sd() <= limit;
  }
}
