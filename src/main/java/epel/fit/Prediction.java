package epel.fit;

import epel.distribution.Distribution;
import epel.distribution.Marginal;
import epel.formula.NewRows;
import epel.linalg.Vectors;
import epel.model.Regression;
import epel.moments.Link;
import epel.task.Progress;
import epel.task.Workers;
import java.util.Arrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A regression's fitted values at new rows. */
public final class Prediction {
  private Prediction() {}

  /** The posterior mean and equal-tailed interval of the fitted value, for each row of a table. */
  public static Table of(
      Regression regression,
      Distribution posterior,
      Table table,
      double level,
      Workers workers,
      Progress progress) {
    NewRows coded = regression.frame().coding().apply(table);
    Link link = regression.link();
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
        "Prediction of " + regression.responseLabel(),
        DoubleColumn.create("mean", columns[0]),
        DoubleColumn.create("lower", columns[1]),
        DoubleColumn.create("upper", columns[2]));
  }
}
