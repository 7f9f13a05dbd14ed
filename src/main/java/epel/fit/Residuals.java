package epel.fit;

import epel.EpelException;
import epel.formula.columns.Rows;
import epel.linalg.Vectors;
import epel.model.Prepared;
import epel.model.Regression;
import java.util.Arrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * A regression's responses and fitted values at one theta, on the response's scale.
 *
 * @param observed like {@code fitted} and the regression's weights, one for each of {@link #rows()}
 */
public record Residuals(Regression regression, double[] observed, double[] fitted) {
  /**
   * Those of a model at theta.
   *
   * @throws EpelException for own constraints and joint quantiles
   */
  public static Residuals of(Prepared model, double[] theta) {
    Regression regression =
        model.regression().orElseThrow(() -> NoRegression.refusal(model, "residuals()"));
    double[] eta = UsedTable.of(regression, model.specification().data()).code().at(theta);
    return new Residuals(
        regression,
        regression.response(),
        Arrays.stream(eta).map(regression.link()::mean).toArray());
  }

  /** The rows used. */
  public Rows rows() {
    return regression.frame().rows();
  }

  /** Observed less fitted. */
  public double[] values() {
    return Vectors.minus(observed, fitted);
  }

  /** A row for each row of the user's table, with missing values in those that were dropped. */
  public Table table() {
    return Table.create(
        "Residuals of " + regression.responseLabel(),
        IntColumn.indexColumn("row", rows().count() + rows().dropped(), 1),
        linedUp("observed", observed),
        linedUp("fitted", fitted),
        linedUp("residual", values()));
  }

  private DoubleColumn linedUp(String name, double[] values) {
    double[] all = new double[rows().count() + rows().dropped()];
    Arrays.fill(all, Double.NaN);
    for (int i = 0; i < rows().count(); i++) {
      all[rows().sourceRow(i)] = values[i];
    }
    return DoubleColumn.create(name, all);
  }
}
