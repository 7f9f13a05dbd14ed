package epel.benchmark;

import epel.Fit;
import epel.TextbookCase;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import tech.tablesaw.api.Table;

/**
 * The median cost of a fit, from the table on. It calls only the public API, so it also runs on an
 * older jar.
 */
public record WarmFit(long solves, double seconds) {
  static final int SEEDS = 5;

  /** A fresh JVM that fits without a pause leaves little of two cores for compiling the solver. */
  private static final double FRESH_WARM_UP_SECONDS = 25;

  /** Prints the solves and the seconds of the case that is named. */
  public static void main(String[] args) {
    WarmFit fit = of(TextbookCase.valueOf(args[0]), FRESH_WARM_UP_SECONDS);
    System.out.println(fit.solves + " " + fit.seconds);
  }

  static WarmFit of(TextbookCase example, double warmUpSeconds) {
    Table data = example.data();
    double spent = 0;
    while (spent < warmUpSeconds) {
      spent += Tools.seconds(() -> example.model(data).fit());
    }
    return over(SEEDS, seed -> example.model(data).seed(seed).fit());
  }

  /** The medians over the seeds from 1. */
  static WarmFit over(int seeds, IntFunction<Fit> fit) {
    long[] solves = new long[seeds];
    double seconds =
        Tools.medianSeconds(seeds, seed -> solves[seed - 1] = fit.apply(seed).solves());
    return new WarmFit((long) Tools.median(LongStream.of(solves).asDoubleStream()), seconds);
  }
}
