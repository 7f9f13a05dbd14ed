package epel.model.checks;

import epel.distribution.LogWeights;
import epel.linalg.Vectors;
import epel.model.Prepared;
import epel.model.RegressionColumns;
import epel.text.Wording;
import java.util.List;

/** Doubts that the data are too few for the model. */
final class SampleDoubts {
  /** With fewer units than this for each constraint, 95% intervals cover well under 90%. */
  private static final int UNITS_PER_CONSTRAINT = 10;

  /** With fewer than this they can still fall well short, if the data are skewed. */
  private static final int AMPLE_PER_CONSTRAINT = 20;

  private static final long EVENTS_PER_COEFFICIENT = 3;

  private SampleDoubts() {}

  static List<String> fewUnits(Prepared model) {
    int constraints = model.moments().constraints();
    if (model.units().count() >= UNITS_PER_CONSTRAINT * constraints) {
      return List.of();
    }
    return List.of(
        Wording.format(
            "%s are few for %s. With under %d for each, empirical likelihood intervals are too"
                + " narrow: a 95%% interval may cover the truth under 85%% of the time. Use fewer"
                + " constraints, or read the intervals as optimistic.",
            model.units().counted(),
            Wording.count(constraints, "constraint"),
            UNITS_PER_CONSTRAINT));
  }

  static List<String> modestSample(Prepared model) {
    int constraints = model.moments().constraints();
    return fewUnits(model).isEmpty() && model.units().count() < AMPLE_PER_CONSTRAINT * constraints
        ? List.of(
            Wording.format(
                "With %s for %s, intervals tend to be somewhat narrow, most of all for skewed"
                    + " data.",
                model.units().counted(), Wording.count(constraints, "constraint")))
        : List.of();
  }

  /** Uneven weights leave the constraints to a few rows. */
  static List<String> unevenWeights(Prepared model) {
    int constraints = model.moments().constraints();
    double[] weights = model.units().rowWeights();
    double effective = LogWeights.effectiveSize(weights);
    if (effective >= Math.min(UNITS_PER_CONSTRAINT * constraints, weights.length / 2.0)) {
      return List.of();
    }
    return List.of(
        Wording.format(
            "The weights are so uneven that the %,d rows count as about %.0f, which is few for"
                + " %s. Intervals may be too narrow. Check or trim the largest weights.",
            weights.length, effective, Wording.count(constraints, "constraint")));
  }

  /** One outcome of a binary response can be too rare however many rows there are. */
  static List<String> rareOutcome(Prepared model) {
    if (model.regression().filter(regression -> regression.link().binary()).isEmpty()) {
      return List.of();
    }
    RegressionColumns columns = model.regression().get().columns();
    int rows = columns.response().length;
    long events = Math.round(Vectors.sum(columns.response()));
    long rarer = Math.min(events, rows - events);
    if (rarer >= EVENTS_PER_COEFFICIENT * model.names().size()) {
      return List.of();
    }
    return List.of(
        Wording.format(
            "The rarer outcome of %s is in only %,d of the %,d rows, for %s. Intervals rest on"
                + " those rows and may be too narrow. Use fewer terms, or more data.",
            columns.responseName(),
            rarer,
            rows,
            Wording.count(model.names().size(), "coefficient")));
  }
}
