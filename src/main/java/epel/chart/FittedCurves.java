package epel.chart;

import epel.EpelException;
import epel.distribution.Distribution;
import epel.formula.frame.ModelFrame;
import epel.formula.frame.TypicalRows;
import epel.model.Regression;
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

  /**
   * One of the fits to draw.
   *
   * @param predict gives the columns mean, lower and upper for a table
   */
  public record Predictor(String name, Distribution posterior, UnaryOperator<Table> predict) {}

  private final Regression regression;
  private final TypicalRows typical;
  private final PredictorAxis axis;
  private final CurveGroups split;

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
    refuseTakenOut(along);
    axis = PredictorAxis.named(along, frame, typical);
    axis.columns().forEach(this::refuseTakenOut);
    split =
        by.isPresent() ? chosenGroups(by.get(), frame) : CurveGroups.suiting(axis, frame, typical);
  }

  private void refuseTakenOut(String column) {
    if (regression.columns().adjustment().filter(a -> a.columns().contains(column)).isPresent()) {
      throw new EpelException(
          column
              + " is absorbed or among the controls, so the fit has no posterior for its part."
              + " Move its terms to the formula to draw them.");
    }
  }

  private CurveGroups chosenGroups(String column, ModelFrame frame) {
    refuseTakenOut(column);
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

  /** One fit's groups share a panel. Several fits share a panel for each group. */
  public Figure figure(List<Predictor> fits, String remark) {
    List<Optional<AveragedEffects>> effects =
        fits.stream()
            .map(
                fit ->
                    regression
                        .columns()
                        .adjustment()
                        .map(unused -> new AveragedEffects(regression, fit.posterior())))
            .toList();
    var dots =
        new CurveDots(
            regression,
            typical,
            axis,
            effects.get(0).map(AveragedEffects::response).orElse(regression.response()));
    boolean namedForGroup = fits.size() == 1 && !split.columns().isEmpty();
    List<FittedPlot.Facet> facets = new ArrayList<>();
    boolean stopsShort = false;
    for (CurveGroups.Members group : split.groups()) {
      int[] bulk = dots.bulk(group.rows());
      stopsShort |= bulk.length < group.rows().length;
      PredictorAxis.Sweep sweep = axis.sweep().apply(bulk);
      Table rows = rows(sweep, group);
      List<Band> curves = new ArrayList<>();
      for (Predictor fit : fits) {
        String name = namedForGroup ? group.name() : fit.name();
        curves.add(
            effects
                .get(curves.size())
                .map(averaged -> averaged.band(name, sweep.x(), rows))
                .orElseGet(() -> band(name, sweep.x(), fit.predict().apply(rows))));
      }
      Points data = dots.of(namedForGroup ? group.name() : "Data", group.rows());
      facets.add(new FittedPlot.Facet(group.name(), List.of(data), curves));
    }
    return FittedPlot.of(
        axis.look(),
        regression.responseLabel(),
        fits.size() == 1 ? List.of(FittedPlot.Facet.overlaying(facets)) : facets,
        note(dots) + (stopsShort ? "The curve stops short of a few far values. " : "") + remark);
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

  private String note(CurveDots dots) {
    String points = dots.description();
    List<String> held =
        typical.heldApartFrom(
            Stream.concat(axis.columns().stream(), split.columns().stream()).toList());
    int named = Math.min(held.size(), MOST_HELD_NAMED);
    String fixed =
        held.isEmpty()
            ? ""
            : Wording.format(
                "Held fixed (mean or commonest level): %s%s. ",
                String.join(", ", held.subList(0, named)),
                named < held.size() ? " and " + (held.size() - named) + " more" : "");
    if (regression.columns().adjustment().isPresent()) {
      String takenOut =
          regression.model().absorbed().isEmpty()
              ? "Controls"
              : regression.model().controls().isEmpty()
                  ? "Fixed effects"
                  : "Fixed effects and controls";
      return Wording.format(
          "%s%s are at their average, and the limits are for differences from the average row."
              + " Dots: %s, adjusted likewise, so they follow the fit partly by construction. ",
          fixed, takenOut, points);
    }
    if (held.isEmpty()) {
      return dots.averaged ? "Dots: " + points + ". " : "";
    }
    return fixed
        + "Dots: "
        + points
        + (dots.rescaled() ? ", and otherwise" : ",")
        + " not adjusted. ";
  }
}
