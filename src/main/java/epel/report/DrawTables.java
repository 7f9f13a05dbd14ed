package epel.report;

import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Draws as tables. */
public final class DrawTables {
  /** How a CSV of {@link #indexed} draws starts. */
  public static final String SIGNATURE = ".chain,.iteration,.draw,";

  private DrawTables() {}

  /** A column for each name. */
  public static Table plain(List<String> names, double[][] columns) {
    Table table = Table.create("Draws");
    for (int j = 0; j < columns.length; j++) {
      String name = names.get(j);
      // Tablesaw takes names that differ only in case for the same, and levels such as a and A do.
      for (int copy = 1; table.containsColumn(name); copy++) {
        name = names.get(j) + "." + copy;
      }
      table.addColumns(DoubleColumn.create(name, columns[j]));
    }
    return table;
  }

  /** The draws of equally long chains, after the index columns of R's posterior package. */
  public static Table indexed(Table draws, int chains) {
    int count = draws.rowCount();
    int length = count / chains;
    return Table.create(
            draws.name(),
            IntColumn.create(".chain", IntStream.range(0, count).map(i -> i / length + 1)),
            IntColumn.create(".iteration", IntStream.range(0, count).map(i -> i % length + 1)),
            IntColumn.create(".draw", IntStream.rangeClosed(1, count)))
        .addColumns(draws.columnArray());
  }
}
