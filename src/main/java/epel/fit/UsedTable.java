package epel.fit;

import epel.EpelException;
import epel.formula.columns.Rows;
import epel.formula.frame.Coding.NewRows;
import epel.model.Regression;
import java.util.Arrays;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The rows that a regression used, as a table whose columns may be replaced and coded again.
 *
 * @param used the row of {@code table} that is each row of the regression's frame
 */
public record UsedTable(Regression regression, Table table, int[] used) {
  /** Those of the table that the regression was made from. */
  public static UsedTable of(Regression regression, Table data) {
    Rows rows = regression.frame().rows();
    int[] used = sources(rows);
    if (rows.dropped() == 0) {
      return new UsedTable(regression, data, used);
    }
    // A dropped row may hold what cannot be coded, such as a level that the fit has not seen. But
    // a term that reads other rows than its own needs them all.
    Table kept = data.rows(used);
    return regression.code(kept).rows().count() == used.length
        ? new UsedTable(regression, kept, IntStream.range(0, used.length).toArray())
        : new UsedTable(regression, data, used);
  }

  private static int[] sources(Rows rows) {
    return IntStream.range(0, rows.count()).map(rows::sourceRow).toArray();
  }

  /** The same with a column in place of the one of its name. The others are shared. */
  public UsedTable with(Column<?> column) {
    Table changed = Table.create(table.name());
    table
        .columns()
        .forEach(own -> changed.addColumns(own.name().equals(column.name()) ? column : own));
    return new UsedTable(regression, changed, used);
  }

  /**
   * The linear predictors of the rows used.
   *
   * @throws EpelException if a replaced column leaves a term undefined
   */
  public UsedRows code() {
    NewRows coded = regression.code(table);
    var all = new UsedRows(coded.design().columns(), coded.offset());
    int[] sources = sources(coded.rows());
    if (Arrays.equals(sources, used)) {
      return all;
    }
    int[] positions = IntStream.of(used).map(row -> Arrays.binarySearch(sources, row)).toArray();
    if (IntStream.of(positions).anyMatch(position -> position < 0)) {
      throw new EpelException("A term has no value there, as outside the breaks of cut().");
    }
    return all.select(positions);
  }
}
