package epel.moments.estimate;

import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.Bounds;
import epel.moments.MomentFunction;
import epel.moments.MomentValues;
import java.util.stream.IntStream;

/**
 * Finds out whether h jumps. A segment is halved again and again, keeping the half on which a
 * constraint changes more: a continuous change dwindles, a jump stays, and the change across a pole
 * grows. A stretch on which h is straight has no jump, which ends the search early.
 */
public final class Discontinuity {
  private static final int HALVINGS = 20;
  private static final double HALF_LENGTH = 3;

  /** Off centre, or a staircase with as many steps on each side would look straight. */
  private static final double SPLIT = 0.47;

  /** The share of the whole change, in a unit's h, that marks a jump if it is left at the end. */
  private static final double LEFT = 1e-3;

  /** Growth by this factor, which no jump shows, takes a pole about five of the halvings. */
  private static final double POLE = 30;

  private Discontinuity() {}

  public static boolean near(MomentFunction moments, Pilot pilot, Bounds bounds) {
    MomentValues centre = moments.at(pilot.estimate());
    double[] spreads =
        IntStream.range(0, moments.constraints())
            .mapToDouble(k -> Vectors.norm(centre.constraint(k)))
            .toArray();
    for (int j = 0; j < moments.parameters(); j++) {
      double[] direction = Matrices.column(pilot.root(), j);
      double[] from = bounds.towards(pilot.estimate(), -HALF_LENGTH, direction);
      double[] to = bounds.towards(pilot.estimate(), HALF_LENGTH, direction);
      if (between(moments, from, to, spreads)) {
        return true;
      }
    }
    return false;
  }

  private static boolean between(
      MomentFunction moments, double[] start, double[] end, double[] spreads) {
    double[] from = start;
    double[] to = end;
    MomentValues atFrom = moments.at(from);
    MomentValues atTo = moments.at(to);
    MomentValues atMiddle = moments.newValues();
    double whole = changes(atFrom, atTo, atTo, spreads).first;
    double left = whole;
    double least = whole;
    for (int halving = 0; halving < HALVINGS && least > LEFT * whole; halving++) {
      double[] middle = Vectors.plus(from, SPLIT, Vectors.minus(to, from));
      atMiddle.moveTo(middle);
      Changes changes = changes(atFrom, atMiddle, atTo, spreads);
      if (changes.bend < LEFT * whole * SPLIT) {
        return false;
      }
      double first = changes.first;
      double second = changes.second;
      MomentValues spare = first >= second ? atTo : atFrom;
      if (first >= second) {
        to = middle;
        atTo = atMiddle;
      } else {
        from = middle;
        atFrom = atMiddle;
      }
      atMiddle = spare;
      left = Math.max(first, second);
      least = Math.min(least, left);
    }
    // Across a pole it doubles with each halving, so by the end it dwarfs the least that was seen.
    return least > LEFT * whole && left < POLE * least;
  }

  /**
   * The greatest of any unit's constraints, each relative to its spread.
   *
   * @param bend the middle's gap from the straight line between the ends
   */
  private record Changes(double first, double second, double bend) {}

  private static Changes changes(
      MomentValues from, MomentValues middle, MomentValues to, double[] spreads) {
    double first = 0;
    double second = 0;
    double bend = 0;
    for (int k = 0; k < spreads.length; k++) {
      double[] start = from.constraint(k);
      double[] between = middle.constraint(k);
      double[] end = to.constraint(k);
      double perSpread = spreads[k] > 0 ? 1 / spreads[k] : 0;
      for (int i = 0; i < start.length; i++) {
        double before = (between[i] - start[i]) * perSpread;
        double after = (end[i] - between[i]) * perSpread;
        double gap = Math.abs((1 - SPLIT) * before - SPLIT * after);
        // Math.max alone is several times slower, and seldom has anything to do.
        if (!(Math.abs(before) <= first && Math.abs(after) <= second && gap <= bend)) {
          first = Math.max(first, Math.abs(before));
          second = Math.max(second, Math.abs(after));
          bend = Math.max(bend, gap);
        }
      }
    }
    return new Changes(first, second, bend);
  }
}
