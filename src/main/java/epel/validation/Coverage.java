package epel.validation;

import epel.EpelException;
import epel.Fit;
import epel.task.Progress;
import epel.task.Workers;
import epel.text.Wording;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * How often 95% intervals hold the truth, in one scenario at one size. Shares are of the replicates
 * that were fitted.
 *
 * @param refused the number of replicates that had no posterior
 */
public record Coverage(
    Scenario scenario, int units, double posterior, double textbook, double warned, int refused) {
  /** The head of a Markdown table whose rows are {@link #toString()}. */
  public static final String HEADER =
      """
      | model | constraints | n | EPEL | textbook | fits with a warning | refused |
      |---|--:|--:|--:|--:|--:|--:|\
      """;

  private record Hit(boolean posterior, boolean textbook, boolean warned) {}

  /** Simulates and fits the replicates. */
  public static Coverage of(
      Scenario scenario, int units, int replicates, Workers workers, Progress progress) {
    double truth = scenario.truth();
    List<Hit> hits =
        workers
            .map(
                replicates,
                i -> {
                  progress.report(scenario.title + ", n = " + units, (double) i / replicates);
                  long seed = ((long) scenario.title.hashCode() << 40) + ((long) units << 24) + i;
                  return hit(scenario.draw(units, new Noise(seed)), seed, truth);
                })
            .stream()
            .flatMap(Optional::stream)
            .toList();
    return new Coverage(
        scenario,
        units,
        share(hits, Hit::posterior),
        share(hits, Hit::textbook),
        share(hits, Hit::warned),
        replicates - hits.size());
  }

  private static Optional<Hit> hit(Scenario.Replicate replicate, long seed, double truth) {
    try {
      Fit fit = replicate.model().seed(seed).threads(1).fit();
      return Optional.of(
          new Hit(
              holds(fit.interval("x", 0.95), truth),
              holds(replicate.textbook().get(), truth),
              !fit.warnings().isEmpty()));
    } catch (EpelException refusal) {
      return Optional.empty();
    }
  }

  private static boolean holds(double[] interval, double truth) {
    return interval[0] <= truth && truth <= interval[1];
  }

  private static double share(List<Hit> hits, Predicate<Hit> which) {
    return (double) hits.stream().filter(which).count() / hits.size();
  }

  @Override
  public String toString() {
    return Wording.format(
        "| %s | %d | %,d | %.1f%% | %.1f%% | %.1f%% | %d |",
        scenario.title,
        scenario.constraints,
        units,
        100 * posterior,
        100 * textbook,
        100 * warned,
        refused);
  }
}
