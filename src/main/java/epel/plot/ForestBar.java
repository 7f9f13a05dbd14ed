package epel.plot;

import epel.plot.layout.ChartText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * What a forest plot shows of one term under one posterior.
 *
 * @param at the quantiles at {@link #LEVELS}
 * @param calibrated the two calibrated limits, either of which may be infinite
 * @param ratio whether a value near zero needs digits of its own
 */
record ForestBar(
    int posterior, int term, double[] at, Optional<double[]> calibrated, boolean ratio) {
  static final List<Double> LEVELS = List.of(0.025, 0.25, 0.5, 0.75, 0.975);

  /** A calibrated limit may stretch the axis by this many lengths of the posterior's interval. */
  private static final double REACH = 3;

  double lower() {
    return at[0];
  }

  double median() {
    return at[2];
  }

  double upper() {
    return at[4];
  }

  /** The least value that its axis must show. */
  double from() {
    return reaching(lower(), 0);
  }

  /** The greatest. */
  double to() {
    return reaching(upper(), 1);
  }

  private double reaching(double end, int side) {
    double limit = calibrated.map(ends -> ends[side]).orElse(end);
    double width = upper() - lower();
    return Math.abs(limit - end) <= REACH * width ? limit : end + (2 * side - 1) * width;
  }

  /** "median [lower, upper]". */
  String summary() {
    List<String> text = rounded(median(), lower(), upper());
    return text.get(0) + " [" + text.get(1) + ", " + text.get(2) + "]";
  }

  /** The calibrated "[lower, upper]", to the same digits. */
  String calibratedSummary() {
    return "[" + String.join(", ", rounded(calibrated.orElseThrow())) + "]";
  }

  /** Rounds to the second significant digit of the interval's half width; a ratio keeps three. */
  private List<String> rounded(double... values) {
    double size = upper() > lower() ? (upper() - lower()) / 2 : Math.abs(median()) / 10;
    int decimals = size > 0 ? 1 - (int) Math.floor(Math.log10(size)) : 0;
    List<BigDecimal> finite =
        Arrays.stream(values)
            .filter(Double::isFinite)
            .mapToObj(value -> BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN))
            .map(value -> value.precision() > 9 ? value.round(new MathContext(3)) : value)
            .toList();
    Iterator<String> printed = ChartText.numbers(finite, decimals).iterator();
    List<String> text = new ArrayList<>();
    for (double value : values) {
      text.add(
          !Double.isFinite(value)
              ? unbounded(value)
              : ratio ? ChartText.number(value) : printed.next());
    }
    return text;
  }

  private static String unbounded(double limit) {
    return limit < 0 ? "−∞" : limit > 0 ? "∞" : "none";
  }
}
