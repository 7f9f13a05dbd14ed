package epel;

import epel.classical.RatioTest;

/** An empirical likelihood ratio test, whose statistic is chi-squared in large samples. */
public final class LikelihoodRatio {
  private final RatioTest test;

  LikelihoodRatio(RatioTest test) {
    this.test = test;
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
    return test.toString();
  }
}
