package epel;

import epel.model.Limits;
import epel.notebook.Display;
import epel.notebook.ProgressBar;
import epel.plot.CurvePlot;
import epel.plot.shapes.Band;
import epel.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Separate fits of a quantile model at several levels. Their posteriors are not joint. */
public final class QuantilePath {
  static {
    Display.register(QuantilePath.class, path -> path.report().rendering());
  }

  private final double[] levels;
  private final List<Fit> fits = new ArrayList<>();

  QuantilePath(double[] given, DoubleFunction<Fit> fitAt) {
    levels =
        Arrays.stream(given)
            .map(tau -> Require.probability(tau, "Each quantile level"))
            .sorted()
            .distinct()
            .toArray();
    Require.between(levels.length, 1, Limits.FITS, "The number of quantile levels");
    try (var bar = ProgressBar.open("Fitting")) {
      for (double tau : levels) {
        String label = "tau = " + Digits.exact(tau);
        bar.update(label, (double) fits.size() / levels.length);
        fits.add(fitAt.apply(tau).named(label));
      }
    }
  }

  /** The fit at one of the levels. */
  public Fit at(double tau) {
    return IntStream.range(0, levels.length)
        .filter(i -> Math.abs(levels[i] - tau) < 1e-9)
        .mapToObj(fits::get)
        .findFirst()
        .orElseThrow(
            () ->
                new EpelException(
                    "There is no fit at "
                        + tau
                        + ". The levels are "
                        + Arrays.toString(levels)
                        + "."));
  }

  /** A table of term, fit, mean, sd, lower and upper, with a row for each term at each level. */
  public Table summary() {
    return Comparison.of(fits).summary();
  }

  /** The table, to export as Markdown, LaTeX, HTML or CSV. */
  public Report report() {
    return Comparison.of(fits).report();
  }

  /** Charts of the fits. */
  public PathPlots plot() {
    return new PathPlots();
  }

  /** Charts of quantile fits at several levels. */
  public final class PathPlots {
    private PathPlots() {}

    /** Each coefficient's posterior mean and 95% interval against the level. */
    public Chart path() {
      List<String> names = fits.get(0).names();
      return new Chart(
          CurvePlot.coefficientPath(
              IntStream.range(0, names.size())
                  .mapToObj(
                      j ->
                          new Band(
                              names.get(j),
                              levels,
                              along(j, Fit::mean),
                              along(j, fit -> fit.quantile(0.025)),
                              along(j, fit -> fit.quantile(0.975))))
                  .toList()));
    }

    /** The fitted quantiles along a numeric predictor, as in {@link FitPlots#curve}. */
    public Chart curve(String column) {
      return FitPlots.curves(fits, column, Optional.empty());
    }

    private double[] along(int term, Function<Fit, double[]> statistic) {
      return fits.stream().mapToDouble(fit -> statistic.apply(fit)[term]).toArray();
    }

    @Override
    public String toString() {
      return "Choose a chart: path() or curve(column)";
    }
  }

  /** The table as aligned text. */
  @Override
  public String toString() {
    return report().toString();
  }
}
