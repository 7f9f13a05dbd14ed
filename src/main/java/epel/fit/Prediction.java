package epel.fit;

import epel.distribution.Distribution;
import epel.distribution.Marginal;
import epel.formula.frame.Coding.NewRows;
import epel.linalg.Vectors;
import epel.model.Regression;
import epel.task.Progress;
import epel.task.Workers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A regression's fitted values at new rows. */
public final class Prediction {
  private Prediction() {}

  /** A centre and two ends on the response's scale. */
  interface AtRow {
    /** Given a row of the design, and the map from its linear predictor to that scale. */
    double[] of(double[] x, DoubleUnaryOperator response);
  }

  /** The posterior mean and equal-tailed interval of the fitted value, for each row of a table. */
  public static Table of(
      Regression regression,
      Distribution posterior,
      Table rows,
      double level,
      Workers workers,
      Progress progress) {
    return table(
        regression,
        "mean",
        rows,
        workers,
        progress,
        (x, response) -> {
          Marginal eta = posterior.combination(x);
          double[] ends = eta.equalTailed(level);
          return new double[] {
            eta.expectation(response),
            response.applyAsDouble(ends[0]),
            response.applyAsDouble(ends[1])
          };
        });
  }

  /** A row that lacks a predictor gets missing values. */
  static Table table(
      Regression regression,
      String centre,
      Table rows,
      Workers workers,
      Progress progress,
      AtRow fitted) {
    NewRows coded = regression.code(rows);
    double[][] columns = new double[3][rows.rowCount()];
    for (double[] column : columns) {
      Arrays.fill(column, Double.NaN);
    }
    workers.forEach(
        coded.rows().count(),
        (worker, i) -> {
          double[] x = Vectors.row(coded.design().columns(), i);
          double[] values = fitted.of(x, eta -> regression.link().mean(eta + coded.offset()[i]));
          Vectors.setRow(columns, coded.rows().sourceRow(i), values);
          progress.report("Predicting", (double) i / coded.rows().count());
        });
    return Table.create(
        "Prediction of " + regression.responseLabel(),
        DoubleColumn.create(centre, columns[0]),
        DoubleColumn.create("lower", columns[1]),
        DoubleColumn.create("upper", columns[2]));
  }
}
