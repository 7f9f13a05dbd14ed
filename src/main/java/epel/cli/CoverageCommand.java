package epel.cli;

import epel.EpelException;
import epel.notebook.ProgressBar;
import epel.task.Workers;
import epel.validation.Coverage;
import epel.validation.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "coverage",
    description =
        "Simulate how often 95%% intervals hold the truth, beside the textbook intervals.")
final class CoverageCommand implements Runnable {
  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "For each model and size (default: 1000).")
  private int replicates = 1000;

  @Override
  public void run() {
    if (replicates < 1 || replicates > 1_000_000) {
      throw new EpelException("--replicates must be from 1 to 1,000,000.");
    }
    var workers = new Workers(Runtime.getRuntime().availableProcessors());
    System.out.println(Coverage.HEADER);
    for (Scenario scenario : Scenario.values()) {
      for (int units : new int[] {50, 200, 1000}) {
        Coverage row;
        try (var bar = ProgressBar.open("Coverage")) {
          row = Coverage.of(scenario, units, replicates, workers, bar::update);
        }
        System.out.println(row);
      }
    }
  }
}
