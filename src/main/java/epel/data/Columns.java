package epel.data;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.IntColumnType;

/** Chooses a column's type from its values, so that it does not depend on the file's format. */
final class Columns {
  private Columns() {}

  /** An integer column if that loses nothing, else a double column. NaN is a missing value. */
  static Column<?> ofNumbers(String name, double[] values) {
    int missing = IntColumnType.missingValueIndicator();
    int[] integers = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        integers[i] = missing;
      } else {
        integers[i] = (int) values[i];
        if (integers[i] != values[i] || integers[i] == missing) {
          return DoubleColumn.create(name, values);
        }
      }
    }
    return IntColumn.create(name, integers);
  }

  /** A date column if every cell is a date such as 2024-01-31, else the text itself. */
  static Column<?> ofText(StringColumn text) {
    DateColumn dates = DateColumn.create(text.name());
    for (String cell : text) {
      if (cell.isEmpty()) {
        dates.appendMissing();
      } else if (cell.length() != "2024-01-31".length()) {
        return text;
      } else {
        try {
          dates.append(LocalDate.parse(cell));
        } catch (DateTimeParseException notADate) {
          return text;
        }
      }
    }
    return dates;
  }
}
