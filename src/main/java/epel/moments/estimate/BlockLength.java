package epel.moments.estimate;

import epel.linalg.Columns;
import epel.linalg.Vectors;
import epel.moments.MomentFunction;
import epel.moments.MomentValues;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Chooses the block length of a time series. Andrews's (1991) rule for Bartlett's kernel minimises
 * the error of the variance, but intervals cover better with longer blocks and the fewer degrees of
 * freedom that go with them (Lazarus, Lewis, Stock and Watson, 2018). So it is doubled.
 */
public final class BlockLength {
  /** The fewest blocks' lengths that a series must hold: in all, and for each constraint. */
  private static final int LEAST_BLOCKS = 8;

  private static final int BLOCKS_PER_CONSTRAINT = 3;

  private BlockLength() {}

  /** For constraints whose units are rows in time, given their {@link #correlations}. */
  public static int of(MomentFunction moments, double[] correlations) {
    int rows = moments.units();
    double rho = Math.min(0.99, Vectors.maxAbs(correlations));
    double andrews = 1.1447 * Math.cbrt(rows * Math.pow(2 * rho / (1 - rho * rho), 2));
    int most = rows / Math.max(LEAST_BLOCKS, BLOCKS_PER_CONSTRAINT * moments.constraints());
    return (int) Math.max(1, Math.min(most, Math.round(Math.max(2 * andrews, Math.cbrt(rows)))));
  }

  /** Each constraint's correlation from one unit to the next. */
  public static double[] correlations(MomentFunction moments, double[] estimate) {
    MomentValues h = moments.at(estimate);
    return IntStream.range(0, h.columns().length)
        .mapToDouble(k -> autocorrelation(Arrays.copyOf(h.constraint(k), moments.units())))
        .toArray();
  }

  /** The share of the variance of an AR(1) series' mean that blocks of a length take in. */
  public static double varianceShare(double rho, int length) {
    return 1 - 2 * rho * (1 - Math.pow(rho, length)) / (length * (1 - rho * rho));
  }

  /** Whether so many constraints halve the greatest length that a series allows. */
  public static boolean crowdedBy(int constraints) {
    return BLOCKS_PER_CONSTRAINT * constraints > 2 * LEAST_BLOCKS;
  }

  /** The correlation of successive values about their mean; zero if they are constant. */
  public static double autocorrelation(double[] values) {
    double[] centred =
        Vectors.plus(values, -Vectors.sum(values) / values.length, Columns.ones(values.length));
    double squares = Vectors.dot(centred, centred);
    return squares > 0
        ? Vectors.dot(Arrays.copyOfRange(centred, 1, centred.length), centred) / squares
        : 0;
  }
}
