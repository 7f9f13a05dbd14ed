package epel.cli;

import epel.EpelException;
import epel.notebook.ProgressBar;
import epel.task.Workers;
import epel.validation.Stress;
import epel.validation.StressOutcome;
import epel.validation.StressTally;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "stress",
    description =
        "Fit generated awkward problems, and check each against its true coefficients and a long"
            + " Metropolis run.")
final class StressCommand implements Callable<Integer> {
  @Option(names = "--problems", paramLabel = "N", description = "How many (default: 500).")
  private int problems = 500;

  @Option(names = "--seed", paramLabel = "S", description = "The first one's seed (default: 1).")
  private long seed = 1;

  @Option(
      names = "--verbose",
      description = "Print every outcome, not only unwarned errors and misses.")
  private boolean verbose;

  @Option(
      names = "--truth-only",
      description = "Skip the Metropolis runs, which take most of the time.")
  private boolean truthOnly;

  @Override
  public Integer call() {
    if (problems < 1 || problems > 1_000_000) {
      throw new EpelException("--problems must be from 1 to 1,000,000.");
    }
    StressTally tally;
    try (var bar = ProgressBar.open("Stress test")) {
      tally =
          new Stress(!truthOnly)
              .run(
                  seed,
                  problems,
                  new Workers(Runtime.getRuntime().availableProcessors()),
                  bar::update,
                  this::print);
    }
    System.out.println(tally);
    return tally.passed() ? 0 : 1;
  }

  private void print(StressOutcome outcome) {
    if (verbose || outcome.silentlyWrong() || outcome.silentlyMissed()) {
      System.out.println(outcome);
    }
  }
}
