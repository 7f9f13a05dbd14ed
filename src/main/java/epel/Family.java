package epel;

import epel.moments.Link;

/** The link and the working variance of a GEE. No distribution is assumed. */
public enum Family {
  /** The identity link and a constant variance. */
  GAUSSIAN(Link.IDENTITY),
  /** The logit link and the variance mu (1 - mu), for a response with two values. */
  BINOMIAL(Link.LOGIT),
  /** The log link and the variance mu, for a response of zero or more. */
  POISSON(Link.LOG);

  final Link link;

  Family(Link link) {
    this.link = link;
  }
}
