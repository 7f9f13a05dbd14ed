package epel.model;

import epel.formula.frame.Coding;
import epel.formula.frame.ModelFrame;
import epel.linalg.Vectors;
import epel.moments.LinearPredictor;
import epel.moments.Link;
import epel.moments.estimate.Pilot;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * What a formula model knows about its response and predictors.
 *
 * @param frame the formula applied to the table, which codes other tables for prediction
 * @param response in the frame's rows, as it was observed: a proportion, if it is given as counts
 * @param columns what the constraints are made from
 * @param estimate from the regression's own constraints
 * @param weights how much each of the frame's rows counts in an average
 * @param quantile present for a quantile model
 */
public record Regression(
    Specification model,
    ModelFrame frame,
    double[] response,
    double[] weights,
    RegressionColumns columns,
    LinearPredictor predictor,
    Optional<Instruments> instruments,
    Optional<QuantileFit> quantile,
    double[] estimate) {
  /**
   * The classical quantile regression, under the exact score.
   *
   * @param ties the number of responses that lie on the fitted plane
   * @param tieStep the step that they make in a constraint, in standard errors
   * @param smoothed the estimate under the smoothed score, if the model has one
   */
  public record QuantileFit(
      double tau, Pilot exact, long ties, double tieStep, Optional<Pilot> smoothed) {}

  /** The link between the linear predictor and the response. */
  public Link link() {
    return columns.link();
  }

  /**
   * A table's rows as the fit sees them: the linear predictor of each is its design row times
   * theta, plus its offset.
   */
  public Coding.NewRows code(Table rows) {
    return codeWithVariances(rows).rows();
  }

  /** The same, with the sampling variance of each row's absorbed effects and controls. */
  public Adjustment.Applied codeWithVariances(Table rows) {
    Table table = LaggedColumns.addedTo(rows, model, inputColumns()::contains);
    if (columns.adjustment().isEmpty()) {
      Coding.NewRows coded = frame.coding().apply(table);
      return new Adjustment.Applied(coded, new double[coded.rows().count()]);
    }
    Adjustment adjustment = columns.adjustment().get();
    Adjustment.Applied applied = adjustment.apply(frame.coding(), table);
    return new Adjustment.Applied(
        applied.rows(),
        Vectors.scaled(adjustment.dispersion(predictor.at(estimate)), applied.variances()));
  }

  /** The columns that a table needs for prediction: the predictors, controls and absorbed ones. */
  public List<String> inputColumns() {
    return Stream.concat(
            frame.coding().columns().stream(),
            columns.adjustment().stream().flatMap(adjustment -> adjustment.columns().stream()))
        .distinct()
        .toList();
  }

  /** What the fitted values are of, for an axis or a message. */
  public String responseLabel() {
    return columns.responseLabel();
  }
}
