package epel.cli;

import epel.EpelException;
import epel.notebook.ProgressBar;
import epel.task.Workers;
import epel.validation.Coverage;
import epel.validation.Scenario;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "coverage",
    description =
        "Simulate how often 95%% intervals hold the truth, beside textbook and jackknife"
            + " intervals.")
final class CoverageCommand implements Runnable {
  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "For each model and size; the slowest have fewer (default: 1000).")
  private int replicates = 1000;

  @Option(
      names = "--only",
      paramLabel = "TEXT",
      description = "Run only the rows that hold this text, as in GEE or \"logistic, n = 50\".")
  private String only = "";

  @Override
  public void run() {
    if (replicates < 1 || replicates > 1_000_000) {
      throw new EpelException("--replicates must be from 1 to 1,000,000.");
    }
    List<Scenario> all = Scenario.all();
    List<Scenario> chosen = all.stream().filter(scenario -> scenario.matches(only)).toList();
    if (chosen.isEmpty()) {
      throw new EpelException(
          "No row matches --only '"
              + only
              + "'. Give a part of one of these:"
              + all.stream().map(scenario -> "\n  " + scenario).collect(Collectors.joining()));
    }
    var workers = new Workers(Runtime.getRuntime().availableProcessors());
    System.out.println(Coverage.HEADER);
    for (Scenario scenario : chosen) {
      Coverage row;
      try (var bar = ProgressBar.open("Coverage")) {
        row = Coverage.of(scenario, replicates, workers, bar::update);
      }
      System.out.println(row);
    }
  }
}
