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
 * grows.
 */
public final class Discontinuity {
  private static final int HALVINGS = 20;
  private static final double HALF_LENGTH = 3;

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
    double whole = change(atFrom, atTo, spreads);
    double left = whole;
    double least = whole;
    for (int halving = 0; halving < HALVINGS && least > LEFT * whole; halving++) {
      double[] middle = Vectors.plus(from, 0.5, Vectors.minus(to, from));
      atMiddle.moveTo(middle);
      double first = change(atFrom, atMiddle, spreads);
      double second = change(atMiddle, atTo, spreads);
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

  /** The greatest change in any unit's constraint, relative to that constraint's spread. */
  private static double change(MomentValues a, MomentValues b, double[] spreads) {
    double greatest = 0;
    for (int k = 0; k < spreads.length; k++) {
      double change = 0;
      for (int i = 0; i < a.scale().length; i++) {
        double gap = Math.abs(a.columns()[k][i] * a.scale()[i] - b.columns()[k][i] * b.scale()[i]);
        // Math.max alone is several times slower, and seldom has anything to do.
        change = gap <= change ? change : Math.max(change, gap);
      }
      greatest = spreads[k] > 0 ? Math.max(greatest, change / spreads[k]) : greatest;
    }
    return greatest;
  }
}
