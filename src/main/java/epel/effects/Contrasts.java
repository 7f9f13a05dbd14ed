package epel.effects;

import epel.EpelException;
import epel.fit.UsedRows;
import epel.linalg.Vectors;
import epel.moments.Link;
import epel.text.Digits;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** Slopes, differences and ratios of a group's average response, as functions of theta. */
record Contrasts(Link link, RowSampler sampler) {
  /** The average of mean'(eta) times the derivative of eta. */
  Approximate slope(UsedRows here, UsedRows derivatives, Conditions.Group group) {
    return average(here, derivatives, (eta, rate) -> meanSlope(eta) * rate, group);
  }

  Approximate difference(UsedRows to, UsedRows from, Conditions.Group group) {
    return average(to, from, (u, v) -> link.mean(u) - link.mean(v), group);
  }

  /**
   * A / B is r + (A - r B) / B. With r the ratio at the estimate, the errors of sampling rows stay
   * small beside the ratio's own sd, even where A and B vary far more.
   */
  Approximate ratio(UsedRows to, UsedRows from, Conditions.Group group) {
    Approximate below = average(from, from, (u, unused) -> link.mean(u), group);
    double[] means =
        Arrays.stream(Vectors.select(to.at(sampler.centre()), group.rows()))
            .map(link::mean)
            .toArray();
    double r = Vectors.dot(group.weights(), means) / below.at(sampler.centre(), true);
    Approximate excess = average(to, from, (u, v) -> link.mean(u) - r * link.mean(v), group);
    return (theta, fine) -> {
      double base = below.at(theta, fine);
      if (!(base > 0)) {
        throw new EpelException(
            "A ratio needs a positive average response, and the posterior allows one of "
                + Digits.brief(base)
                + ". Use differences, by leaving out ratios().");
      }
      return r + excess.at(theta, fine) / base;
    };
  }

  private Approximate average(
      UsedRows u, UsedRows v, DoubleBinaryOperator f, Conditions.Group group) {
    var all = new RowAverage(u, v, f, group.weights());
    RowAverage own =
        group.rows().length == u.offset().length ? all : all.over(group.rows(), group.weights());
    return link == Link.IDENTITY ? own.atMeanRow() : sampler.thinned(own);
  }

  private double meanSlope(double eta) {
    return switch (link) {
      case IDENTITY -> 1;
      case LOGIT -> {
        double odds = Math.exp(-Math.abs(eta));
        yield odds / ((1 + odds) * (1 + odds));
      }
      case PROBIT -> Math.exp(-eta * eta / 2) / Math.sqrt(2 * Math.PI);
      case LOG -> Math.exp(eta);
    };
  }
}
