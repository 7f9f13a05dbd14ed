package epel.chart;

import epel.EpelException;
import epel.formula.frame.ModelFrame;
import epel.formula.frame.TypicalRows;
import epel.linalg.Vectors;
import epel.model.Regression;
import epel.moments.Link;
import epel.plot.FittedPlot;
import epel.plot.layout.Figure;
import epel.plot.layout.Style;
import epel.plot.shapes.Band;
import epel.plot.shapes.Points;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A regression's fitted values along one predictor or term, by group, over its data. */
public final class FittedCurves {
  private static final int MOST_HELD_NAMED = 16;
  private static final int MOST_BINS = 20;
  private static final int ROWS_PER_BIN = 10;
  private static final double TAIL = 0.005;

  /** From so many rows on, zeros and ones say less than their shares do. */
  private static final int MANY_BINARY = 100;

  /** From so many on, a cloud of counts or of rows at a few levels dwarfs the fitted values. */
  private static final int MANY_ROWS = 400;

  /**
   * One of the fits to draw.
   *
   * @param predict gives the columns mean, lower and upper for a table
   */
  public record Predictor(String name, UnaryOperator<Table> predict) {}

  private final Regression regression;
  private final TypicalRows typical;
  private final PredictorAxis axis;
  private final CurveGroups split;
  private final boolean averaged;

  /**
   * Chooses the axis and the groups.
   *
   * @param by the predictor whose levels get a curve each; by default, those that suit
   * @throws EpelException if either is not in the model, or the groups are too many
   */
  public FittedCurves(Regression regression, String along, Optional<String> by) {
    this.regression = regression;
    ModelFrame frame = regression.frame();
    typical = frame.typicalRows(regression.weights());
    axis = PredictorAxis.named(along, frame, typical);
    split =
        by.isPresent() ? chosenGroups(by.get(), frame) : CurveGroups.suiting(axis, frame, typical);
    averaged = suitsAverages();
  }

  private CurveGroups chosenGroups(String column, ModelFrame frame) {
    if (!typical.predictors().contains(column)) {
      throw PredictorAxis.notAPredictor(column, typical.predictors());
    }
    if (axis.columns().contains(column)) {
      throw new EpelException(
          "The curve already runs along " + column + ". Choose another predictor for its groups.");
    }
    CurveGroups groups = CurveGroups.by(List.of(column), frame);
    if (groups.groups().size() > Style.MAX_SERIES) {
      throw new EpelException(
          Wording.format(
              "%s has %,d values, and a chart holds %d curves. Group by a factor with fewer"
                  + " levels.",
              column, groups.groups().size(), Style.MAX_SERIES));
    }
    return groups;
  }

  private boolean suitsAverages() {
    int rows = axis.observed().length;
    if (regression.quantile().isPresent()) {
      return false;
    }
    if (Arrays.stream(regression.response()).allMatch(y -> y == 0 || y == 1)) {
      return rows >= MANY_BINARY
          || rows >= ROWS_PER_BIN * Arrays.stream(axis.observed()).distinct().count()
          || Arrays.stream(regression.weights()).distinct().count() > 1;
    }
    return rows >= MANY_ROWS && (regression.link() == Link.LOG || !axis.look().levels().isEmpty());
  }

  /** One fit's groups share a panel. Several fits share a panel for each group. */
  public Figure figure(List<Predictor> fits, String remark) {
    List<FittedPlot.Facet> facets = new ArrayList<>();
    boolean stopsShort = false;
    for (CurveGroups.Members group : split.groups()) {
      boolean namedForGroup = fits.size() == 1 && !split.columns().isEmpty();
      PredictorAxis.Sweep sweep = axis.sweep().apply(bulk(group.rows()));
      stopsShort |= bulk(group.rows()).length < group.rows().length;
      Table rows = rows(sweep, group);
      facets.add(
          new FittedPlot.Facet(
              group.name(),
              List.of(data(namedForGroup ? group.name() : "Data", group.rows())),
              fits.stream()
                  .map(
                      fit ->
                          band(
                              namedForGroup ? group.name() : fit.name(),
                              sweep.x(),
                              fit.predict().apply(rows)))
                  .toList()));
    }
    return FittedPlot.of(
        axis.look(),
        regression.responseLabel(),
        fits.size() == 1 ? List.of(FittedPlot.Facet.overlaying(facets)) : facets,
        note() + (stopsShort ? "The curve stops short of a few far values. " : "") + remark);
  }

  /** Averages do not show that a stretch is nearly empty, so their curve leaves out a far tail. */
  private int[] bulk(int[] rows) {
    if (!averaged || !axis.look().levels().isEmpty()) {
      return rows;
    }
    double[] sorted = Arrays.stream(Vectors.select(axis.observed(), rows)).sorted().toArray();
    int tail = (int) (TAIL * rows.length);
    double low = sorted[tail];
    double high = sorted[rows.length - 1 - tail];
    boolean far = low < high && sorted[rows.length - 1] - sorted[0] > 2 * (high - low);
    return Arrays.stream(rows)
        .filter(i -> !far || (axis.observed()[i] >= low && axis.observed()[i] <= high))
        .toArray();
  }

  private Table rows(PredictorAxis.Sweep sweep, CurveGroups.Members group) {
    int[] copies = new int[sweep.x().length];
    Arrays.fill(copies, group.rows()[0]);
    List<Column<?>> given = new ArrayList<>(sweep.cells());
    split.columns().forEach(column -> given.add(typical.cells(column, copies)));
    return typical.around(given);
  }

  private static Band band(String name, double[] x, Table predicted) {
    return new Band(
        name,
        x,
        predicted.doubleColumn("mean").asDoubleArray(),
        predicted.doubleColumn("lower").asDoubleArray(),
        predicted.doubleColumn("upper").asDoubleArray());
  }

  private Points data(String name, int[] rows) {
    double[] x = axis.observed();
    if (!averaged) {
      return new Points(name, Vectors.select(x, rows), Vectors.select(regression.response(), rows));
    }
    int most =
        Math.max(
            axis.look().levels().size(),
            Math.min(MOST_BINS, Math.max(4, (int) Math.sqrt(rows.length / 2.0))));
    EqualBins bins = EqualBins.of(x, regression.weights(), rows, most);
    return new Points(name, bins.means(x), bins.means(regression.response()));
  }

  private String note() {
    List<String> held =
        typical.heldApartFrom(
            Stream.concat(axis.columns().stream(), split.columns().stream()).toList());
    int named = Math.min(held.size(), MOST_HELD_NAMED);
    String points =
        !averaged
            ? "the data"
            : (regression.link().binary() ? "observed shares" : "observed means")
                + (axis.look().levels().isEmpty() ? " in bins" : "");
    if (held.isEmpty()) {
      return averaged ? "Dots: " + points + ". " : "";
    }
    return Wording.format(
        "Held fixed (mean or commonest level): %s%s. Dots: %s, not adjusted. ",
        String.join(", ", held.subList(0, named)),
        named < held.size() ? " and " + (held.size() - named) + " more" : "",
        points);
  }
}
