package epel.cli;

import epel.Epel;
import epel.Study;
import epel.StudyResult;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "study",
    description = "Run the paper's cost-accuracy study of the methods. Run it again to resume.",
    sortOptions = false)
final class StudyCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the runs, the table and the chart.")
  private Path out = Path.of("");

  @Option(names = "--replicates", paramLabel = "N", description = "Replicates; 10 by default.")
  private int replicates = 10;

  @Option(
      names = "--minutes",
      paramLabel = "M",
      description = "Stop after about this long, and report the complete replicates.")
  private @Nullable Double minutes;

  @Option(names = "--threads", paramLabel = "T", description = "Threads for a fit; 1 by default.")
  private int threads = 1;

  @Option(
      names = "--breastfeed",
      paramLabel = "FILE",
      description = "The data set breastfeed of the R package mpath, or that setup is skipped.")
  private @Nullable String breastfeed;

  @Option(
      names = "--setups",
      split = ",",
      paramLabel = "NAME",
      description =
          "Only these of mroz, quantile, gee, orings, linear2, linear10, kyphosis and breastfeed.")
  private @Nullable List<String> setups;

  // Where a JDK reports a console for redirected output, the log only gains some blanks.
  @SuppressWarnings("SystemConsoleNull")
  @Override
  public void run() {
    PrintWriter screen = Objects.requireNonNull(spec).commandLine().getOut();
    // On a terminal, each line must first rub out the progress bar.
    String rub = System.console() == null ? "" : "\r" + " ".repeat(79) + "\r";
    StudyResult result = study().run(line -> screen.println(rub + line));
    screen.println(System.lineSeparator() + result + System.lineSeparator());
    screen.println("Wrote " + result.report().save(out.resolve("study.md").toString()));
    screen.println("Wrote " + result.plot().save(out.resolve("study.png")));
  }

  private Study study() {
    Study study = Epel.study().folder(out.toString()).replicates(replicates).threads(threads);
    if (minutes != null) {
      study = study.minutes(minutes);
    }
    if (breastfeed != null) {
      study = study.breastfeed(breastfeed);
    }
    return setups == null ? study : study.setups(setups.toArray(String[]::new));
  }
}
