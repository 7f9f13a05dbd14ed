package epel.fit;

import epel.formula.columns.Rows;
import epel.formula.frame.Coding.NewRows;
import epel.linalg.Vectors;
import epel.model.Regression;
import java.util.Arrays;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * The linear predictors {@code design theta + offset} of some of the rows that a fit used.
 *
 * @param design a column for each coefficient
 */
public record UsedRows(double[][] design, double[] offset) {
  /** All the rows of the regression's frame, given the table that it was made from. */
  public static UsedRows of(Regression regression, Table data) {
    Rows rows = regression.frame().rows();
    int[] used = IntStream.range(0, rows.count()).map(rows::sourceRow).toArray();
    // A dropped row may hold what cannot be coded, such as a level that the fit has not seen.
    NewRows coded = regression.code(rows.dropped() == 0 ? data : data.rows(used));
    if (coded.rows().count() == used.length) {
      return new UsedRows(coded.design().columns(), coded.offset());
    }
    // Some term reads other rows than its own, so it needs them all.
    return among(regression.code(data), used);
  }

  private static UsedRows among(NewRows coded, int[] wanted) {
    int[] sources = IntStream.range(0, coded.rows().count()).map(coded.rows()::sourceRow).toArray();
    return new UsedRows(coded.design().columns(), coded.offset())
        .select(IntStream.of(wanted).map(row -> Arrays.binarySearch(sources, row)).toArray());
  }

  /** Those at some positions. */
  public UsedRows select(int[] positions) {
    return new UsedRows(
        Arrays.stream(design).map(x -> Vectors.select(x, positions)).toArray(double[][]::new),
        Vectors.select(offset, positions));
  }

  /** Each row's linear predictor. */
  public double[] at(double[] theta) {
    double[] eta = offset.clone();
    for (int j = 0; j < theta.length; j++) {
      double[] column = design[j];
      for (int i = 0; i < eta.length; i++) {
        eta[i] += theta[j] * column[i];
      }
    }
    return eta;
  }
}
