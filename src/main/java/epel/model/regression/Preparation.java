package epel.model.regression;

import epel.EpelException;
import epel.formula.columns.Rows;
import epel.model.Equations;
import epel.model.LaggedColumns;
import epel.model.Prepared;
import epel.model.Sampling;
import epel.model.Specification;
import epel.model.Timeline;
import epel.model.custom.OwnModel;
import epel.moments.estimate.BlockLength;
import epel.text.Wording;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Takes a model from how it was stated to its checked constraints, settling what was left open. */
public final class Preparation {
  private Preparation() {}

  /** Builds and checks the constraints, and finds a first estimate. */
  public static Prepared of(Specification stated) {
    Specification clustered = withDefaultCluster(stated);
    Specification model =
        clustered.on(LaggedColumns.addedTo(clustered.data(), clustered, column -> true));
    Sampling sampling = model.sampling();
    Prepared prepared = sampling.series().isPresent() ? ofSeries(model) : direct(model);
    if (!sampling.cluster().equals(stated.cluster())) {
      prepared
          .remarks()
          .note(
              Wording.format(
                  "Clustered by %s, since rows are not independent once its effects are taken out."
                      + " Choose other clusters with .cluster(...).",
                  sampling.cluster().orElseThrow()));
    }
    return prepared;
  }

  /** Effects in one time series, such as those of the season, leave its blocks as the units. */
  private static Specification withDefaultCluster(Specification model) {
    Optional<String> series = model.sampling().series();
    boolean oneSeries =
        series
            .map(column -> Rows.complete(model.data(), List.of(column)))
            .filter(rows -> rows.groups(series.get()).labels().size() == rows.count())
            .isPresent();
    return model.absorbed().isEmpty() || model.cluster().isPresent() || oneSeries
        ? model
        : model.with(model.sampling().clustered(model.absorbed().get(0)));
  }

  private static Prepared ofSeries(Specification model) {
    Sampling sampling = model.sampling();
    Timeline timeline = Timeline.of(model);
    String series = timeline.describe(model.data());
    if (!sampling.blocked()) {
      if (sampling.blockLength().isPresent()) {
        throw new EpelException(
            "A block length applies to one time series, but here the clusters are the units. Leave"
                + " it out.");
      }
      Prepared panel = direct(model);
      panel.remarks().state("Series", series + ", within each cluster");
      return panel;
    }
    timeline.requireOneRowForEachTime(model.data());
    String column = timeline.column();
    Prepared byRow = direct(model.with(sampling.ordered(column, OptionalInt.of(1))));
    double persistence = BlockLength.persistence(byRow.moments(), byRow.pilot().estimate());
    int length = sampling.blockLength().orElse(BlockLength.of(byRow.moments(), persistence));
    if (length > byRow.units().count() / 2) {
      throw new EpelException(
          Wording.format(
              "Blocks of %,d steps are too long for a series of %s. Choose a shorter length, or"
                  + " none.",
              length, Wording.count(byRow.units().count(), "row")));
    }
    Prepared prepared = direct(model.with(sampling.ordered(column, OptionalInt.of(length))));
    prepared.remarks().measurePersistence(persistence);

    prepared
        .remarks()
        .state(
            "Series",
            Wording.format(
                "%s; overlapping blocks of %s%s, worth %,.0f independent ones",
                series,
                Wording.count(length, "step"),
                sampling.blockLength().isPresent() ? "" : " (chosen from the data)",
                prepared.units().size()));
    return prepared;
  }

  private static Prepared direct(Specification model) {
    if (model.equations() instanceof Equations.Own own) {
      return OwnModel.prepare(model, own);
    }
    return model.equations() instanceof Equations.Quantiles levels
        ? JointQuantiles.prepare(model, levels)
        : FormulaModel.prepare(model, (Equations.WithFormula) model.equations());
  }
}
