package epel.model.custom;

import epel.EpelException;
import epel.formula.columns.Rows;
import epel.linalg.Vectors;
import epel.model.RowCursor;
import epel.model.RowFunction;
import epel.model.StatedConstraints;
import epel.moments.Bounds;
import epel.moments.estimate.LeastSquares;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recovers the residual from constraints of the form h = (y - f) g, so that a start can be improved
 * by least squares. The sum of such an h also vanishes wherever g does, often at infinity, and a
 * search for a root is drawn there; the sum of squared residuals has no such trap.
 *
 * <p>Shifting y changes h by a multiple of g. So the response is a column whose shift changes each
 * row's h in proportion to itself, and h over that change is the residual, in units of the shift.
 * Constraints of another form, such as one for the variance, are left aside.
 */
final class ResidualForm {

  /** As a share of the column's range. */
  private static final double SHIFT = 0.01;

  private static final double PROPORTION_TOLERANCE = 1e-6;

  private final RowFunction function;
  private final RowCursor.Store store;
  private final String response;
  private final RowCursor.Store shifted;
  private final int[] rows;

  /** The positions of the constraints that share the residual; none if the shift makes h fail. */
  private final int[] sharing;

  private ResidualForm(CheckedFunction h, String response, int[] rows, double[] start) {
    function = h.function();
    store = h.store();
    this.response = response;
    this.rows = rows;
    shifted = store.shifted(response, SHIFT);
    sharing = largestProportionalSet(values(store, start), values(shifted, start));
  }

  /** Empty unless the function, which has been called on the rows already, has this form. */
  static Optional<ResidualForm> of(CheckedFunction h, Rows rows, double[] start) {
    int[] some = StatedConstraints.someOf(rows).map(rows::sourceRow).toArray();
    return h.store().numberColumns().stream()
        .map(column -> new ResidualForm(h, column, some, start))
        .filter(form -> form.sharing.length >= Math.min(2, start.length))
        .min(
            Comparator.<ResidualForm>comparingInt(form -> -form.sharing.length)
                .thenComparingDouble(form -> form.curvatureAt(start)));
  }

  List<double[]> leastSquares(double[] start, Bounds bounds) {
    return new LeastSquares(this::residuals, bounds).bothWays(start);
  }

  private double[] residuals(double[] theta) {
    double[][] here = values(store, theta);
    double[][] moved = values(shifted, theta);
    double[] residuals = new double[rows.length];
    Arrays.setAll(residuals, i -> residual(here[i], moved[i]));
    return residuals;
  }

  /** NaN where g is zero, which hides the residual; infinite where h fails or swamps the shift. */
  private double residual(double[] here, double[] moved) {
    if (here.length == 0 || here.length != moved.length) {
      return Double.POSITIVE_INFINITY;
    }
    int largest = sharing[0];
    for (int k : sharing) {
      largest =
          Math.abs(moved[k] - here[k]) > Math.abs(moved[largest] - here[largest]) ? k : largest;
    }
    return here[largest] / (moved[largest] - here[largest]);
  }

  private static int[] largestProportionalSet(double[][] here, double[][] moved) {
    int count = here[0].length;
    if (Stream.of(here, moved).flatMap(Stream::of).anyMatch(row -> row.length != count)) {
      return new int[0];
    }
    return IntStream.range(0, count)
        .filter(k -> IntStream.range(0, here.length).anyMatch(i -> moved[i][k] != here[i][k]))
        .mapToObj(
            k ->
                IntStream.range(0, count)
                    .filter(other -> proportional(here, moved, k, other))
                    .toArray())
        .max(Comparator.comparingInt(set -> set.length))
        .orElse(new int[0]);
  }

  /** Whether the shift multiplies two constraints by the same factor, in each row. */
  private static boolean proportional(double[][] here, double[][] moved, int k, int other) {
    for (int i = 0; i < here.length; i++) {
      double cross = here[i][k] * moved[i][other] - here[i][other] * moved[i][k];
      double size =
          Math.hypot(here[i][k], moved[i][k]) * Math.hypot(here[i][other], moved[i][other]);
      if (Math.abs(cross) > PROPORTION_TOLERANCE * size + Double.MIN_NORMAL) {
        return false;
      }
    }
    return true;
  }

  /** A lone constraint is in proportion for any column, but is straightest in the response. */
  private double curvatureAt(double[] theta) {
    double[][] here = values(store, theta);
    double[][] moved = values(shifted, theta);
    double[][] further = values(store.shifted(response, 2 * SHIFT), theta);
    double curvature = 0;
    for (int i = 0; i < rows.length; i++) {
      double bend = 1 + residual(here[i], moved[i]) - residual(moved[i], further[i]);
      curvature += Double.isNaN(bend) ? 0 : Math.abs(bend);
    }
    return curvature;
  }

  /** Each row's h, or no values where it fails: neither this theta nor the shift is the user's. */
  private double[][] values(RowCursor.Store cells, double[] theta) {
    if (Thread.currentThread().isInterrupted()) {
      throw new EpelException("Interrupted: the search for an estimate was stopped.");
    }
    var cursor = new RowCursor(cells);
    UnaryOperator<double[]> h = function.on(cursor);
    double[] lent = theta.clone();
    double[][] values = new double[rows.length][];
    Arrays.fill(values, new double[0]);
    for (int i = 0; i < rows.length; i++) {
      cursor.moveTo(rows[i]);
      try {
        double[] row = h.apply(lent).clone();
        values[i] = Double.isFinite(Vectors.sum(row)) ? row : values[i];
      } catch (RuntimeException failure) {
        break;
      }
    }
    return values;
  }
}
