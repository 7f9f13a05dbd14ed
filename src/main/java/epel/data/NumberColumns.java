package epel.data;

import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.IntColumnType;

/** Chooses a number column's type by its values, whatever way the file wrote them. */
final class NumberColumns {
  private NumberColumns() {}

  /** An integer column if that loses nothing, else a double column. NaN is a missing value. */
  static Column<?> of(String name, double[] values) {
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
}
