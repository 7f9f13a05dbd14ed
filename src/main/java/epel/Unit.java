package epel;

import epel.model.RowCursor;

/**
 * The row that a {@link Constraints} function is asked about. A row where the function reads a
 * missing cell is dropped and counted. Do not keep it: it moves on to the next row.
 */
public final class Unit {
  private final RowCursor cursor;

  Unit(RowCursor cursor) {
    this.cursor = cursor;
  }

  /** The number in a column. True and false are 1 and 0. */
  public double get(String column) {
    return cursor.number(column);
  }

  /** The label in a column, as text. */
  public String text(String column) {
    return cursor.text(column);
  }

  /** The row's number in the table, counted from 1. */
  public int number() {
    return cursor.rowNumber();
  }
}
