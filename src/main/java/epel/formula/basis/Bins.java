package epel.formula.basis;

import epel.text.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The intervals of R's cut().
 *
 * @param breaks two or more, strictly ascending
 * @param right whether an interval holds its upper end, or else its lower
 * @param closed whether the outermost end that would be open is held too
 */
public record Bins(double[] breaks, boolean right, boolean closed) {
  private static final int DISTINCT_DIGITS = 17;

  /** The breaks of equal intervals over a range, widened by a thousandth to hold both its ends. */
  public static double[] equalBreaks(double[] range, int count) {
    double[] breaks = Summaries.evenlySpaced(range[0], range[1], count + 1);
    breaks[0] -= (range[1] - range[0]) / 1000;
    breaks[count] += (range[1] - range[0]) / 1000;
    return breaks;
  }

  /** The index of the interval that holds x, or -1. */
  public int indexOf(double x) {
    int last = breaks.length - 2;
    int found = Arrays.binarySearch(breaks, x + 0.0);
    int index = found < 0 ? -found - 2 : right ? found - 1 : found;
    if (found >= 0 && closed) {
      return Math.max(0, Math.min(last, index));
    }
    return index > last ? -1 : index;
  }

  /** Such as (20,30], to the given significant digits or as many as tell the breaks apart. */
  public List<String> labels(int digits) {
    List<String> ends = Arrays.stream(breaks).mapToObj(end -> written(end, digits)).toList();
    if (digits < DISTINCT_DIGITS && ends.stream().distinct().count() < ends.size()) {
      return labels(digits + 1);
    }
    List<String> labels = new ArrayList<>();
    for (int k = 1; k < breaks.length; k++) {
      boolean holdsLower = !right || (closed && k == 1);
      boolean holdsUpper = right || (closed && k == breaks.length - 1);
      labels.add(
          (holdsLower ? "[" : "(")
              + ends.get(k - 1)
              + ","
              + ends.get(k)
              + (holdsUpper ? "]" : ")"));
    }
    return labels;
  }

  /** As C's %g, which Java's does not follow. R pads Inf to the width of a -Inf beside it. */
  private String written(double end, int digits) {
    if (Double.isInfinite(end)) {
      return end < 0 ? "-Inf" : Double.isInfinite(breaks[0]) ? " Inf" : "Inf";
    }
    BigDecimal rounded =
        new BigDecimal(end)
            .round(new MathContext(digits, RoundingMode.HALF_EVEN))
            .stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent < -4 || exponent >= digits
        ? Wording.format(
            "%se%+03d",
            rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString(), exponent)
        : rounded.toPlainString();
  }
}
