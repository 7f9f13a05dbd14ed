package epel.inference.refine;

/**
 * When a pool is large enough.
 *
 * @param error the most Monte Carlo error in a mean, in sds, or in a relative sd
 * @param limitError the error to expect at the worst end of all the 95% intervals, in sds
 */
record Goal(double effectiveSize, double error, double limitError) {
  /** For the numbers of a summary. */
  static final Goal SUMMARY = new Goal(700, 0.013, 0.13);

  /** For draws, and for the probabilities and far quantiles that are read from them. */
  static final Goal DRAWS = new Goal(5000, 0.015, Double.POSITIVE_INFINITY);

  /** For a posterior that has outlasted the usual solves: enough to leave no doubt. */
  static final Goal TOLERABLE = new Goal(1000, 0.03, Double.POSITIVE_INFINITY);

  private static final double HEAVY_TAILED = 1.3;

  /** How many times larger the pool would have to be to pass. */
  double shortfall(WeightCheck check, int dimension) {
    // Near enough the mean of the greatest of so many absolute normals.
    double worstOfLimits = Math.sqrt(1.6 * Math.log(2.0 * dimension));
    double forPrecision =
        Math.max(
            effectiveSize / check.effectiveSize(),
            Math.pow(
                Math.max(check.error() / error, worstOfLimits * check.limitError() / limitError),
                2));
    return Double.isNaN(forPrecision)
        ? Double.POSITIVE_INFINITY
        : Math.max(forPrecision, check.heavyTailed() ? HEAVY_TAILED : 0);
  }
}
