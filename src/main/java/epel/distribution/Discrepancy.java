package epel.distribution;

/**
 * How far one posterior is from a reference, at its worst parameter.
 *
 * @param mean the difference of the means, in reference sds
 * @param sd the relative difference of the sds
 */
public record Discrepancy(double mean, double sd) {
  /** The gap between two distributions. */
  public static Discrepancy between(Distribution found, Distribution reference) {
    return between(found.mean(), found.sd(), reference.mean(), reference.sd());
  }

  /** The gap between two sets of means and sds. */
  public static Discrepancy between(
      double[] means, double[] sds, double[] referenceMeans, double[] referenceSds) {
    double mean = 0;
    double sd = 0;
    for (int j = 0; j < means.length; j++) {
      mean = Math.max(mean, Math.abs(means[j] - referenceMeans[j]) / referenceSds[j]);
      sd = Math.max(sd, Math.abs(sds[j] / referenceSds[j] - 1));
    }
    return new Discrepancy(mean, sd);
  }
}
