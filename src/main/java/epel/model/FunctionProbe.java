package epel.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Evaluates a user's function around a model's first estimate, to learn if it has been edited. */
public final class FunctionProbe {
  private FunctionProbe() {}

  /** Points at about the given numbers of standard errors, with no two coordinates in step. */
  public static List<double[]> points(Prepared model, double... distances) {
    double[] centre = model.pilot().estimate();
    double[] errors = model.pilot().standardErrors();
    return Arrays.stream(distances)
        .mapToObj(
            distance -> {
              double[] theta = new double[centre.length];
              Arrays.setAll(theta, j -> centre[j] + distance * (1 - weight(j) / 4) * errors[j]);
              return model.bounds().inside(theta);
            })
        .toList();
  }

  /** Sums of a constraint function's values, which a change in any one row would alter. */
  public static double[] sums(
      RowFunction function, RowCursor.Store store, int rows, double[] theta) {
    var cursor = new RowCursor(store);
    UnaryOperator<double[]> h = function.on(cursor);
    // For the rows that fail, and then for the positive and the negative part of each constraint.
    double[] sums = new double[1];
    for (int row = 0; row < rows; row++) {
      cursor.moveTo(row);
      double weight = weight(row);
      try {
        double[] values = h.apply(theta.clone());
        if (sums.length <= 2 * values.length) {
          sums = Arrays.copyOf(sums, 1 + 2 * values.length);
        }
        for (int k = 0; k < values.length; k++) {
          if (Double.isFinite(values[k])) {
            sums[2 * k + (values[k] > 0 ? 1 : 2)] += weight * values[k];
          } else {
            sums[0] += weight;
          }
        }
      } catch (RuntimeException missingOrUndefined) {
        sums[0] += weight;
      }
    }
    return sums;
  }

  /** In [1, 2), and different for every index, so that values cannot trade places unseen. */
  private static double weight(int index) {
    double turns = index * Math.E;
    return 1 + turns - Math.floor(turns);
  }
}
