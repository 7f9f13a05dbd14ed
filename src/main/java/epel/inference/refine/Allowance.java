package epel.inference.refine;

import epel.moments.MomentFunction;
import java.util.OptionalInt;

/**
 * The solves that a fit may spend.
 *
 * @param usual up to here it aims at full accuracy
 * @param most past that, it goes on only until its accuracy is tolerable
 */
record Allowance(int usual, int most) {
  private static final int USUAL = 40_000;
  private static final int MOST_BY_DEFAULT = 600_000;

  /** The entries of h that a fit may evaluate in all, which take several seconds. */
  private static final double WORK = 8e8;

  /** What a solve costs however small it is, as entries of h. */
  private static final double OVERHEAD = 300;

  /** The user's limit, or else one in work, so that a cheap problem can finish. */
  static Allowance of(OptionalInt limit, MomentFunction moments) {
    double affordable = WORK / (OVERHEAD + (double) moments.rows() * moments.constraints());
    return limit.isPresent()
        ? new Allowance(limit.getAsInt(), limit.getAsInt())
        : new Allowance(USUAL, (int) Math.max(USUAL, Math.min(MOST_BY_DEFAULT, affordable)));
  }
}
