package epel.model;

import epel.EpelException;
import epel.formula.Design;
import epel.formula.Rows;
import epel.linalg.Basis;
import epel.linalg.Vectors;
import epel.moments.MomentValues;
import epel.moments.Redundancy;
import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;
import java.util.List;

/** Refuses regressions that have no empirical likelihood, and names the terms at fault. */
final class DesignChecks {
  /** The most constraints that the engine takes on. */
  private static final int MAX_COLUMNS = 300;

  private static final double ROUNDING = 1e-13;

  private static final long EVENTS_PER_COEFFICIENT = 3;

  private DesignChecks() {}

  /** The factorised design, which must have a column and full rank. */
  static Basis fullRank(Design design, Units units) {
    if (design.names().isEmpty()) {
      throw new EpelException("The formula has no terms to estimate. Use y ~ 1 for a constant.");
    }
    requireWithinLimit(design, units);
    Basis basis = Basis.of(design.columns(), units.rows().count());
    if (!basis.aliases().isEmpty()) {
      List<String> faults = basis.aliases().stream().map(alias -> describe(design, alias)).toList();
      throw new EpelException(
          "The terms are collinear, so their effects cannot be told apart: "
              + String.join("; ", faults.subList(0, Math.min(faults.size(), 8)))
              + (faults.size() > 1 ? ". Drop those terms" : ". Drop that term")
              + " from the formula.");
    }
    return basis;
  }

  static void requireWithinLimit(Design design, Units units) {
    units.requireMoreThan(design.names().size());
    if (design.names().size() > MAX_COLUMNS) {
      throw new EpelException(
          Wording.format(
              "The model has %,d columns, and the limit is %d. Use fewer terms, or merge levels.",
              design.names().size(), MAX_COLUMNS));
    }
  }

  static String describe(Design design, Basis.Alias alias) {
    String name = design.names().get(alias.column());
    if (alias.partners().isEmpty()) {
      return name + " is zero in every row used";
    }
    if (design.hasIntercept() && alias.partners().equals(List.of(0))) {
      return name + " is constant in the rows used";
    }
    return name
        + " is a linear combination of "
        + Wording.list(alias.partners().stream().map(design.names()::get).toList());
  }

  static void requireCounts(Regression regression, Rows rows) {
    double[] response = regression.response();
    for (int i = 0; i < response.length; i++) {
      if (response[i] < 0) {
        throw new EpelException(
            Wording.format(
                "A Poisson model needs a response of zero or more, but %s is %s in row %d. Correct"
                    + " it, or use a linear model.",
                regression.responseLabel(), Digits.exact(response[i]), rows.sourceRow(i) + 1));
      }
    }
    if (Vectors.max(response) == 0) {
      throw new EpelException(
          "The response "
              + regression.responseLabel()
              + " is zero in every row used, so no rate can be estimated. Check the column.");
    }
  }

  /** Warns if one outcome of a binary response is too rare, however many rows there are. */
  static void warnIfRare(Regression regression, int coefficients, Remarks remarks) {
    int rows = regression.response().length;
    long events = Math.round(Vectors.sum(regression.response()));
    long rarer = Math.min(events, rows - events);
    if (rarer < EVENTS_PER_COEFFICIENT * coefficients) {
      remarks.warnings.add(
          Wording.format(
              "The rarer outcome of %s is in only %,d of the %,d rows, for %s. Intervals rest on"
                  + " those rows and may be too narrow. Use fewer terms, or more data.",
              regression.frame().responseName(),
              rarer,
              rows,
              Wording.count(coefficients, "coefficient")));
    }
  }

  /** Refuses a response that the fitted values reproduce to rounding error. */
  static void requireResiduals(Regression regression, double[] eta) {
    double[] response = regression.response();
    double[] residuals = new double[response.length];
    Arrays.setAll(residuals, i -> response[i] - regression.link().mean(eta[i]));
    if (Vectors.norm(residuals)
        <= ROUNDING * Math.sqrt(response.length) * Vectors.norm(response) / 4) {
      throw new EpelException(
          "The terms fit "
              + regression.responseLabel()
              + " exactly, so the empirical likelihood has no support around the estimate. Check"
              + " that the response is not constant, nor computed from the terms.");
    }
  }

  /** Refuses a term whose constraint is zero in every unit at the estimate. */
  static void requireVariation(MomentValues atEstimate, List<String> columns, Units units) {
    Redundancy.firstDegenerate(atEstimate)
        .ifPresent(
            k -> {
              throw new EpelException(
                  Wording.format(
                      "The data give no spread for %s: it singles out %ss that the model then fits"
                          + " exactly, as when a level has one %s or one value of the response. The"
                          + " empirical likelihood has an empty support there. Merge that level"
                          + " with another, or drop the term or those rows.",
                      columns.get(k), units.noun(), units.noun()));
            });
  }
}
