package epel.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as CSV at full precision, for R and for spreadsheets. */
public final class CsvFormat {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private CsvFormat() {}

  /** The CSV text, with NA for a missing number. */
  public static String of(Table table) {
    var out = new StringBuilder();
    try (var printer = new CSVPrinter(out, FORMAT)) {
      printer.printRecord(table.columnNames().stream().map(CsvFormat::inert));
      for (int row = 0; row < table.rowCount(); row++) {
        for (Column<?> column : table.columns()) {
          printer.print(cell(column, row));
        }
        printer.println();
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toString();
  }

  private static String cell(Column<?> column, int row) {
    if (!(column instanceof NumericColumn<?>)) {
      return inert(column.getString(row));
    }
    return column.isMissing(row)
        ? "NA"
        : String.valueOf(column.get(row)).replace("Infinity", "Inf");
  }

  /** A leading apostrophe stops a spreadsheet from running text as a formula. */
  private static String inert(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }
}
