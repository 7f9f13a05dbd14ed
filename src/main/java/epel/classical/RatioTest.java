package epel.classical;

import epel.text.Digits;
import epel.text.Wording;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Minus twice a log likelihood ratio, referred to the chi-squared distribution. */
public record RatioTest(double statistic, int df) {
  /** The probability of a statistic at least this large. */
  public double pValue() {
    if (df == 0) {
      return 1;
    }
    return Double.isInfinite(statistic) ? 0 : RegularizedGamma.Q.value(df / 2.0, statistic / 2);
  }

  @Override
  public String toString() {
    return Wording.format(
        "-2 log R = %s on %d df, p %s", Digits.brief(statistic), df, Digits.pValue(pValue()));
  }
}
