package epel.inference;

/**
 * Maps the real line onto an interval: by the identity, an exponential or the logistic function.
 */
record IntervalTransform(double lower, double upper) {
  static final IntervalTransform LINE =
      new IntervalTransform(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  boolean whole() {
    return Double.isInfinite(lower) && Double.isInfinite(upper);
  }

  private boolean twoSided() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  double constrain(double free) {
    if (twoSided()) {
      // From the nearer end, which keeps the digits of a point close to it.
      double gap = (upper - lower) / (1 + Math.exp(Math.abs(free)));
      return free < 0 ? lower + gap : upper - gap;
    }
    if (whole()) {
      return free;
    }
    return Double.isFinite(lower) ? lower + Math.exp(free) : upper - Math.exp(-free);
  }

  double free(double value) {
    if (whole()) {
      return value;
    }
    return (Double.isFinite(lower) ? Math.log(value - lower) : 0)
        - (Double.isFinite(upper) ? Math.log(upper - value) : 0);
  }

  /** The derivative of {@link #constrain}, given its value. */
  double slope(double value) {
    if (whole()) {
      return 1;
    }
    return 1 / (1 / (value - lower) + 1 / (upper - value));
  }

  /** The derivative of the log of that slope, in the free coordinate. */
  double logSlopeGradient(double value) {
    return whole() ? 0 : slope(value) * (1 / (value - lower) - 1 / (upper - value));
  }
}
