package epel.fit;

import epel.distribution.Distribution;
import epel.distribution.Marginal;
import epel.formula.frame.Coding.NewRows;
import epel.linalg.Vectors;
import epel.model.Adjustment;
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

  /**
   * One row's fitted value.
   *
   * @param shown on the response's scale
   * @param centre of the interval, whose ends like it are on the scale of the linear predictor
   */
  record Value(double shown, double centre, double[] ends) {}

  /** The way to each row's fitted value. */
  interface AtRow {
    /** Given a row of the design, and the map from its linear predictor to the response's scale. */
    Value of(double[] x, DoubleUnaryOperator response);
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
        level,
        workers,
        progress,
        (x, response) -> {
          Marginal eta = posterior.combination(x);
          return new Value(
              eta.expectation(response), eta.expectation(value -> value), eta.equalTailed(level));
        });
  }

  /**
   * A row that lacks a predictor gets missing values. The error of any absorbed effects and
   * controls is added to each side of the interval in quadrature.
   */
  static Table table(
      Regression regression,
      String centre,
      Table rows,
      double level,
      Workers workers,
      Progress progress,
      AtRow fitted) {
    Adjustment.Applied applied = regression.codeWithVariances(rows);
    NewRows coded = applied.rows();
    double critical = new Marginal.Normal(0, 1).quantile((1 + level) / 2);

    double[][] columns = new double[3][rows.rowCount()];
    for (double[] column : columns) {
      Arrays.fill(column, Double.NaN);
    }
    workers.forEach(
        coded.rows().count(),
        (worker, i) -> {
          double[] x = Vectors.row(coded.design().columns(), i);
          DoubleUnaryOperator response = eta -> regression.link().mean(eta + coded.offset()[i]);
          Value value = fitted.of(x, response);
          double added = critical * Math.sqrt(applied.variances()[i]);
          double[] ends = value.ends.clone();
          for (int side = 0; added > 0 && side < 2; side++) {
            ends[side] =
                value.centre + (2 * side - 1) * Math.hypot(ends[side] - value.centre, added);
          }
          double[] values = {
            value.shown, response.applyAsDouble(ends[0]), response.applyAsDouble(ends[1])
          };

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
