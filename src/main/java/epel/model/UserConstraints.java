package epel.model;

import epel.EpelException;
import epel.formula.Rows;
import epel.moments.Bounds;
import epel.moments.PointwiseMoments;
import epel.moments.Smoothness;
import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Calls the user's constraint function, and reports its faults with the row and theta. */
final class UserConstraints {
  private final RowFunction function;
  private final RowCursor.Store store;
  private final int tableRows;
  private final List<String> names;

  UserConstraints(RowFunction function, Table table, List<String> names) {
    this.function = function;
    this.store = new RowCursor.Store(table);
    this.tableRows = table.rowCount();
    this.names = names;
  }

  /**
   * Adds each row where the function reads a missing cell to that column's set. A function that
   * reads a column in some rows only keeps the others, as models for missing data need.
   */
  void findMissing(double[] theta, int[] rows, Map<String, BitSet> missing) {
    var cursor = new RowCursor(store);
    UnaryOperator<double[]> h = function.on(cursor);
    for (int row : rows) {
      cursor.row = row;
      try {
        var unused = h.apply(theta.clone());
      } catch (RowCursor.MissingCell cell) {
        missing.computeIfAbsent(cell.column, column -> new BitSet(tableRows)).set(row);
      } catch (RuntimeException failure) {
        throw fault(cursor, theta, failure);
      }
    }
  }

  /** The function on the given rows, taken to be stepped until it is found otherwise. */
  PointwiseMoments on(Rows rows, double[] start, Bounds bounds) {
    int[] sourceRows = IntStream.range(0, rows.count()).map(rows::sourceRow).toArray();
    var cursor = new RowCursor(store);
    cursor.row = sourceRows[0];
    int length = call(function.on(cursor), cursor, start, start.clone()).length;
    PointwiseMoments.Source source = (theta, columns) -> fill(sourceRows, theta, columns);
    var moments =
        new PointwiseMoments(
            rows.count(), length, source, bounds, new double[start.length], Smoothness.STEPPED);
    for (double[] column : moments.at(start).columns()) {
      for (int i = 0; i < sourceRows.length; i++) {
        if (Double.isInfinite(column[i])) {
          cursor.row = sourceRows[i];
          throw fault(cursor, start, "returned an infinite value", "Check that row and the start.");
        }
      }
    }
    return moments;
  }

  private void fill(int[] sourceRows, double[] theta, double[][] columns) {
    var cursor = new RowCursor(store);
    UnaryOperator<double[]> h = function.on(cursor);
    double[] lent = theta.clone();
    for (int i = 0; i < sourceRows.length; i++) {
      cursor.row = sourceRows[i];
      double[] values = call(h, cursor, theta, lent);
      if (values.length != columns.length) {
        throw fault(
            cursor,
            theta,
            Wording.format(
                "returned %s, where at first it returned %d",
                Wording.count(values.length, "value"), columns.length),
            "Return the same number of constraints every time.");
      }
      for (int k = 0; k < values.length; k++) {
        if (Double.isNaN(values[k])) {
          throw fault(
              cursor,
              theta,
              "returned NaN for constraint " + (k + 1),
              "If a parameter must stay in a range, declare it with bounds(name, lower, upper).");
        }
        columns[k][i] = values[k];
      }
    }
    if (!Arrays.equals(lent, theta)) {
      throw fault(cursor, theta, "changed its theta array", "Copy a parameter before changing it.");
    }
  }

  private double[] call(
      UnaryOperator<double[]> h, RowCursor cursor, double[] theta, double[] lent) {
    double @Nullable [] values;
    try {
      values = h.apply(lent);
    } catch (RuntimeException failure) {
      throw fault(cursor, theta, failure);
    }
    if (values == null || values.length == 0) {
      throw fault(cursor, theta, "returned no values", "Return new double[] {h1, h2, ...}.");
    }
    return values;
  }

  private EpelException fault(RowCursor cursor, double[] theta, RuntimeException failure) {
    boolean ours = failure instanceof EpelException || failure instanceof RowCursor.MissingCell;
    String hint =
        failure instanceof ArrayIndexOutOfBoundsException
            ? " The parameters are theta[0] to theta[" + (theta.length - 1) + "]."
            : "";
    return new EpelException(
        Wording.format(
            "The constraint function failed %s: %s%s",
            place(cursor, theta), ours ? failure.getMessage() : failure + ".", hint),
        failure);
  }

  private EpelException fault(RowCursor cursor, double[] theta, String what, String mend) {
    return new EpelException(
        "The constraint function " + what + " " + place(cursor, theta) + ". " + mend);
  }

  private String place(RowCursor cursor, double[] theta) {
    return IntStream.range(0, theta.length)
        .mapToObj(j -> names.get(j) + " = " + Digits.exact(theta[j]))
        .collect(Collectors.joining(", ", "in row " + cursor.rowNumber() + " at theta = (", ")"));
  }
}
