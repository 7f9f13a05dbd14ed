package epel.moments;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** How a regression's mean follows from its linear predictor eta. */
public enum Link {
  IDENTITY,
  LOGIT,
  PROBIT,
  LOG;

  /** The mean at eta. */
  public double mean(double eta) {
    return switch (this) {
      case IDENTITY -> eta;
      case LOGIT -> 1 / (1 + Math.exp(-eta));
      case PROBIT -> Erfc.value(-eta / Math.sqrt(2)) / 2;
      case LOG -> Math.exp(eta);
    };
  }

  /** The eta that gives a mean. */
  public double predictor(double mean) {
    return switch (this) {
      case IDENTITY -> mean;
      case LOGIT -> Math.log(mean / (1 - mean));
      case PROBIT -> -Math.sqrt(2) * InverseErfc.value(2 * mean);
      case LOG -> Math.log(mean);
    };
  }

  /** A row's information about its eta under the usual likelihood, up to a common factor. */
  public double information(double eta) {
    return switch (this) {
      case IDENTITY -> 1;
      case LOGIT -> mean(eta) * mean(-eta);
      case PROBIT -> 1 / (Erfcx.value(eta / Math.sqrt(2)) * Erfcx.value(-eta / Math.sqrt(2)));
      case LOG -> Math.exp(eta);
    };
  }

  /** Whether the response is 0 or 1. */
  public boolean binary() {
    return this == LOGIT || this == PROBIT;
  }

  /** The score of the usual likelihood with this link. */
  public Score score(double[] response) {
    return switch (this) {
      case IDENTITY -> Score.linear(response);
      case LOGIT -> Score.logistic(response);
      case PROBIT -> Score.probit(response);
      case LOG -> Score.poisson(response);
    };
  }
}
