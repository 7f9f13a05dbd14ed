package epel.model;

import epel.EpelException;
import epel.formula.columns.Rows;
import epel.linalg.Columns;
import epel.linalg.Vectors;
import epel.text.Digits;
import epel.text.Wording;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a column of sampling weights. As in R, a weight of zero leaves its row out. */
public final class SamplingWeights {
  /** Stands in place of a column's name where dropped rows are counted. */
  static final String ZERO = "a zero weight";

  private SamplingWeights() {}

  /** A new map of rows to leave out, which holds any that have a weight of zero. */
  public static Map<String, BitSet> zeros(Specification model) {
    var leftOut = new LinkedHashMap<String, BitSet>();
    model
        .weights()
        .map(column -> zeros(Rows.complete(model.data(), List.of(column)), column))
        .filter(zeros -> !zeros.isEmpty())
        .ifPresent(zeros -> leftOut.put(ZERO, zeros));
    return leftOut;
  }

  private static BitSet zeros(Rows rows, String column) {
    double[] weights = rows.numbers(column);
    var zeros = new BitSet();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] < 0) {
        throw new EpelException(
            Wording.format(
                "A sampling weight cannot be negative, but column '%s' is %s in row %d. Correct it,"
                    + " or make it 0 to leave the row out.",
                column, Digits.exact(weights[i]), rows.sourceRow(i) + 1));
      }
      zeros.set(rows.sourceRow(i), weights[i] == 0);
    }
    if (zeros.cardinality() == weights.length) {
      throw new EpelException(
          "No weight in column '" + column + "' is positive. Check the column.");
    }
    return zeros;
  }

  /** The weights of the rows, scaled to a mean of one and padded. */
  static double[] of(Rows rows, String column) {
    double[] weights = rows.numbers(column);
    return Columns.pad(Vectors.scaled(weights.length / Vectors.sum(weights), weights));
  }
}
