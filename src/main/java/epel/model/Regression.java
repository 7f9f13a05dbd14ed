package epel.model;

import epel.formula.ModelFrame;
import epel.formula.NewRows;
import epel.inference.Distribution;
import epel.inference.Marginal;
import epel.inference.Progress;
import epel.inference.Workers;
import epel.linalg.Vectors;
import epel.moments.Link;
import java.util.Arrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * What a formula model knows about its response and predictors.
 *
 * @param responseLabel what the response is, for an axis
 */
public record Regression(ModelFrame frame, Link link, double[] response, String responseLabel) {
  /** Evenly spaced values over the range of a numeric column in the rows used. */
  public double[] span(String column, int count) {
    var range = Arrays.stream(frame.rows().numbers(column)).summaryStatistics();
    return Vectors.grid(range.getMin(), range.getMax(), count);
  }

  /** The posterior mean and equal-tailed interval of the fitted value, for each row of a table. */
  public Table predict(
      Distribution posterior, Table table, double level, Workers workers, Progress progress) {
    NewRows coded = frame.coding().apply(table);
    double[][] columns = new double[3][table.rowCount()];
    for (double[] column : columns) {
      Arrays.fill(column, Double.NaN);
    }
    workers.forEach(
        coded.rows().count(),
        (worker, i) -> {
          Marginal eta = posterior.combination(Vectors.row(coded.design().columns(), i));
          double offset = coded.offset()[i];
          double[] ends = eta.equalTailed(level);
          int row = coded.rows().sourceRow(i);
          columns[0][row] = eta.expectation(value -> link.mean(value + offset));
          columns[1][row] = link.mean(ends[0] + offset);
          columns[2][row] = link.mean(ends[1] + offset);
          progress.report("Predicting", (double) i / coded.rows().count());
        });
    return Table.create(
        "Prediction of " + responseLabel,
        DoubleColumn.create("mean", columns[0]),
        DoubleColumn.create("lower", columns[1]),
        DoubleColumn.create("upper", columns[2]));
  }
}
