package epel;

import epel.classical.RatioTest;
import epel.fit.JointTests;

/** An empirical likelihood ratio test, whose statistic is chi-squared in large samples. */
public final class LikelihoodRatio {
  private final RatioTest test;
  private final String text;

  LikelihoodRatio(RatioTest test) {
    this.test = test;
    text = test.toString();
  }

  LikelihoodRatio(JointTests.Stated stated) {
    test = stated.test();
    text =
        "Test of "
            + stated.hypothesis()
            + ": "
            + test
            + stated.caution().map(caution -> "\nWarning: " + caution).orElse("");
  }

  /** Minus twice the log likelihood ratio; infinite if the hypothesis is outside the support. */
  public double statistic() {
    return test.statistic();
  }

  /** The degrees of freedom. */
  public int df() {
    return test.df();
  }

  /** The chi-squared probability of a statistic at least as large; 1 on zero degrees of freedom. */
  public double pValue() {
    return test.pValue();
  }

  @Override
  public String toString() {
    return text;
  }
}
