package epel.benchmark;

import epel.Correlation;
import epel.Epel;
import epel.Family;
import epel.Fit;
import epel.moments.Link;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import tech.tablesaw.api.Table;

/** How time and memory grow with the rows. */
final class ManyRows {
  private ManyRows() {}

  static void run() {
    Tools.header(
        "Many rows, in a 1 GB heap",
        "task",
        "rows",
        "solves",
        "seconds",
        "times the last",
        "MB kept");
    series(
        "linear, p = 10",
        10_000,
        1_000_000,
        rows -> {
          Table table = Simulated.regression(rows, 10, Link.IDENTITY);
          return () -> Epel.linear("y ~ .", table).fit();
        });
    series(
        "binomial GEE, exchangeable, p = 5",
        10_000,
        1_000_000,
        rows -> {
          Table table = Simulated.clustered(rows, 5, Link.LOGIT);
          return () ->
              Epel.gee("y ~ .", table, "id")
                  .family(Family.BINOMIAL)
                  .correlation(Correlation.EXCHANGEABLE)
                  .fit();
        });
    series(
        "read a CSV of 10 columns",
        10_000,
        1_000_000,
        rows -> {
          Path file = Simulated.csv(Simulated.regression(rows, 10, Link.IDENTITY));
          return () -> Epel.read(file);
        });
  }

  static void gel() {
    Tools.header("The same linear model in R", "task", "rows", "seconds");
    Path file = Simulated.csv(Simulated.regression(100_000, 10, Link.IDENTITY));
    Tools.row(
        "R's gmm::gel, point estimate", 100_000, Tools.script("Rscript", "gel.R", file.toString()));
  }

  // The fence keeps the input alive, so that only the result's memory is counted.
  @SuppressWarnings("ReachabilityFenceUsage")
  private static void series(
      String task, int least, int most, IntFunction<Supplier<Object>> prepare) {
    double last = Double.NaN;
    for (int rows = least; rows <= most; rows *= 10) {
      Supplier<Object> work = prepare.apply(rows);
      double seconds =
          Tools.medianSeconds(
              rows == least ? 21 : 3,
              run -> {
                var unused = work.get();
              });
      double before = megabytes();
      Object result = work.get();
      double kept = megabytes() - before;
      Reference.reachabilityFence(work);
      Tools.row(
          task,
          rows,
          result instanceof Fit fit ? fit.solves() : "",
          seconds,
          Double.isNaN(last) ? "" : seconds / last,
          kept);
      last = seconds;
    }
  }

  private static double megabytes() {
    System.gc();
    return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
  }
}
