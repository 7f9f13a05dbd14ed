package epel.cli;

import epel.EpelException;
import epel.notebook.ProgressBar;
import epel.task.Workers;
import epel.validation.Stress;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "stress",
    description = "Fit generated awkward problems, and check each against a long Metropolis run.")
final class StressCommand implements Callable<Integer> {
  @Option(names = "--problems", paramLabel = "N", description = "How many (default: 500).")
  private int problems = 500;

  @Option(names = "--seed", paramLabel = "S", description = "The first one's seed (default: 1).")
  private long seed = 1;

  @Option(names = "--verbose", description = "Print every outcome, not only the silently wrong.")
  private boolean verbose;

  @Override
  public Integer call() {
    if (problems < 1 || problems > 1_000_000) {
      throw new EpelException("--problems must be from 1 to 1,000,000.");
    }
    List<Stress.Trial> trials;
    try (var bar = ProgressBar.open("Stress test")) {
      trials =
          Stress.run(
              seed,
              problems,
              new Workers(Runtime.getRuntime().availableProcessors()),
              bar::update,
              this::print);
    }
    System.out.println(Stress.summary(trials));
    return trials.stream().anyMatch(StressCommand::wrong) ? 1 : 0;
  }

  private static boolean wrong(Stress.Trial trial) {
    return trial.verdict() == Stress.Verdict.SILENTLY_WRONG;
  }

  private void print(Stress.Trial trial) {
    if (verbose || wrong(trial)) {
      System.out.println(
          trial.verdict() + (trial.wellBehaved() ? ", well-behaved, " : ", ") + trial.detail());
    }
  }
}
