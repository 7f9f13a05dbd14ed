package epel.model;

import epel.text.Digits;
import epel.text.Wording;

/** The rows on the shorter side of a fitted quantile, which are all that can locate it. */
public record QuantileTail(long rows, double tau, int coefficients) {
  /** How many are expected. */
  public double beyond() {
    return rows * Math.min(tau, 1 - tau);
  }

  /** Whether the level is so far out that one nearer the median would have many more. */
  public boolean extreme() {
    return Math.min(tau, 1 - tau) < 0.25;
  }

  /** What to do if they are too few. */
  public String mend() {
    return extreme()
        ? "Choose a less extreme quantile, fewer terms or more data."
        : "Use fewer terms or more data.";
  }

  @Override
  public String toString() {
    return Wording.format(
        "Only about %s of the %,d rows lie %s the %s quantile, for %s.",
        Digits.brief(beyond()),
        rows,
        tau < 0.5 ? "below" : "above",
        Digits.exact(tau),
        Wording.count(coefficients, "coefficient"));
  }
}
