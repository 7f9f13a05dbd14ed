package epel.inference.refine;

import epel.inference.ep.Pool;

/**
 * When a pool is large enough.
 *
 * @param leastSize in effective draws
 * @param sizeIfSkewed the most effective draws that skewness can ask for
 * @param error the most Monte Carlo error in a mean, in sds, or in a relative sd
 * @param limitError the error to expect at the worst end of all the 95% intervals, in sds
 */
record Goal(double leastSize, double sizeIfSkewed, double error, double limitError) {
  private static final double ANY = Double.POSITIVE_INFINITY;

  /** For the numbers of a summary. */
  static final Goal SUMMARY = new Goal(700, 1500, 0.015, 0.085);

  /** For draws, and for the probabilities and far quantiles that are read from them. */
  static final Goal DRAWS = new Goal(5000, 0, 0.015, ANY);

  /** For a posterior that has outlasted the usual solves: enough to leave no doubt. */
  static final Goal TOLERABLE = new Goal(1000, 0, 0.03, ANY);

  private static final double HEAVY_TAILED = 1.3;

  /** From this many points on, the last digit of a summary's precision is felt as a wait. */
  private static final int COSTLY = 6000;

  private static final double MOST_EASING = 4.0 / 3;

  /** The worst error of all the parameters may grow to this many times {@link #error}. */
  private static final double EASED_WORST = 3;

  /** From this skewness a plateau makes up much of an sd, which is then a lax unit for a limit. */
  private static final double PLATEAU_SKEW = 2;

  /** Gradients steady the parameters' own summaries, but a prediction's limits need the draws. */
  private static final double SIZE_WITH_GRADIENTS = 2000;

  /** For so many resampled draws, of which few are to repeat. */
  static Goal forDraws(int count) {
    return new Goal(1.25 * count, 0, ANY, ANY);
  }

  /**
   * The effective draws that it asks of a pool. A skewed posterior may have a long, thin tail, and
   * until a point lands there no error shows it.
   */
  double sizeFor(WeightCheck check) {
    double forSkew = leastSize * Math.pow(check.skewness() / WeightCheck.SLIGHT_SKEW, 3);
    return Math.max(leastSize, Math.min(sizeIfSkewed, forSkew));
  }

  /** What is asked of a pool at its present size. */
  Goal at(Pool pool, WeightCheck check, int dimension) {
    if (!equals(SUMMARY)) {
      return this;
    }
    // Near enough the mean of the greatest of so many absolute normals.
    double worst = Math.sqrt(1.6 * Math.log(2.0 * dimension));
    double most = pool.size() < COSTLY ? 1 : MOST_EASING;
    double easing = Math.max(1, Math.min(most, EASED_WORST / worst));
    // The limits' error is already that of the worst end, and a guided pool has no tail to find.
    double guidedEasing = check.skewness() < PLATEAU_SKEW ? most : 1 / MOST_EASING;
    double limitEasing = pool.guided() ? guidedEasing : easing;
    double size = pool.hasGradients() ? SIZE_WITH_GRADIENTS : leastSize;
    return new Goal(size, sizeIfSkewed, easing * error, limitEasing * limitError);
  }

  /** How many times larger the pool would have to be to pass. */
  double shortfall(WeightCheck check) {
    double forPrecision =
        Math.max(
            sizeFor(check) / check.effectiveSize(),
            Math.pow(Math.max(check.error() / error, check.limitError() / limitError), 2));
    return Double.isNaN(forPrecision)
        ? Double.POSITIVE_INFINITY
        : Math.max(forPrecision, check.heavyTailed() ? HEAVY_TAILED : 0);
  }
}
