package epel.formula.columns;

import epel.EpelException;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** One column of a table, read as numbers or as groups. Rows are counted from 0. */
public interface Cells {
  /** What a column holds, which settles how it enters a formula when it is named alone. */
  enum Content {
    NUMBERS("numbers"),
    TRUTHS("true and false"),
    LABELS("text"),
    /** Text of digits that names categories: 1, 2, 3 or 007. */
    CODES("text"),
    DATES("dates"),
    TIMES("times of day"),
    MOMENTS("dates with times");

    final String description;

    Content(String description) {
      this.description = description;
    }

    public boolean isFactor() {
      return this == TRUTHS || this == LABELS || this == CODES;
    }

    public boolean isTemporal() {
      return this == DATES || this == TIMES || this == MOMENTS;
    }
  }

  /**
   * Reads a column.
   *
   * @param fitted its kind in the fit, which a few new rows cannot reveal; null to work it out
   */
  static Cells of(Column<?> column, @Nullable Content fitted) {
    boolean wasTemporal = fitted != null && fitted.isTemporal();
    Cells cells;
    if (column instanceof NumericColumn<?>) {
      // Numbers may stand for the days or seconds of a column of the fit.
      cells = new NumberCells(column, fitted != null && wasTemporal ? fitted : Content.NUMBERS);
    } else if (column instanceof BooleanColumn) {
      cells = new NumberCells(column, Content.TRUTHS);
    } else if (column instanceof StringColumn text) {
      cells = new TextCells(text, wasTemporal ? null : fitted);
    } else {
      cells = new TimeCells(column);
    }
    if (fitted != null && cells.kind() != fitted && (wasTemporal || cells.kind().isTemporal())) {
      throw new EpelException(
          "Column '"
              + column.name()
              + "' holds "
              + cells.kind().description
              + ", but in the fit it held "
              + fitted.description
              + ". Give it the same type.");
    }
    return cells;
  }

  Content kind();

  boolean isMissing(int row);

  /** A new array of the values in rows that are not missing. */
  double[] numbers(int[] rows);

  /** The groups among rows that are not missing. */
  Groups groups(int[] rows);
}
