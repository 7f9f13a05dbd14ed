package epel.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import epel.EpelException;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.Arrays;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Loads the data sets packed in the jar. They are known to be plain and complete, so they bypass
 * the general reader, whose classes would slow the first fit in a fresh JVM.
 */
public final class BundledData {
  private BundledData() {}

  /** Returns a fresh table of the data set with this name. */
  public static Table load(String name) {
    String[] lines = content(name).strip().split("\n", -1);
    String[] names = lines[0].strip().split(",", -1);
    String[][] columns = new String[names.length][lines.length - 1];
    for (int row = 1; row < lines.length; row++) {
      String[] cells = lines[row].strip().split(",", -1);
      for (int j = 0; j < names.length; j++) {
        columns[j][row - 1] = cells[j];
      }
    }
    Table table = Table.create(name);
    for (int j = 0; j < names.length; j++) {
      table.addColumns(column(names[j], columns[j]));
    }
    return table;
  }

  private static Column<?> column(String name, String[] cells) {
    if (Character.isLetter(cells[0].charAt(0))) {
      return StringColumn.create(name, cells);
    }
    if (cells[0].matches("\\d{4}-\\d\\d-\\d\\d")) {
      return DateColumn.create(name, Arrays.stream(cells).map(LocalDate::parse).toList());
    }
    double[] values = new double[cells.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Double.parseDouble(cells[i]);
    }
    return NumberColumns.of(name, values);
  }

  private static String content(String name) {
    try (InputStream in =
        BundledData.class.getResourceAsStream("/epel/datasets/" + name + ".csv")) {
      if (in == null) {
        throw new IOException("it is not on the class path");
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new EpelException(
          "Cannot load the data set " + name + ": " + e.getMessage() + ". Rebuild EPEL.", e);
    }
  }
}
