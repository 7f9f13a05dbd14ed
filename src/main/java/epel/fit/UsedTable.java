package epel.fit;

import epel.EpelException;
import epel.formula.columns.Rows;
import epel.formula.frame.Coding.NewRows;
import epel.model.Regression;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The rows that a regression used, as a table whose columns may be replaced and coded again. */
public record UsedTable(Regression regression, Table table) {
  /** Those of the table that the regression was made from. */
  public static UsedTable of(Regression regression, Table data) {
    Rows rows = regression.frame().rows();
    // A dropped row may hold what cannot be coded, such as a level that the fit has not seen.
    int[] used = IntStream.range(0, rows.count()).map(rows::sourceRow).toArray();
    return new UsedTable(regression, rows.dropped() == 0 ? data : data.rows(used));
  }

  /** The same with a column in place of the one of its name. The others are shared. */
  public UsedTable with(Column<?> column) {
    Table changed = Table.create(table.name());
    table
        .columns()
        .forEach(own -> changed.addColumns(own.name().equals(column.name()) ? column : own));
    return new UsedTable(regression, changed);
  }

  /**
   * The linear predictors of the rows used.
   *
   * @throws EpelException if a replaced column leaves a term undefined
   */
  public UsedRows code() {
    NewRows coded = regression.code(table);
    if (coded.rows().dropped() > 0) {
      throw new EpelException("A term has no value there, as outside the breaks of cut().");
    }
    return new UsedRows(coded.design().columns(), coded.offset());
  }
}
