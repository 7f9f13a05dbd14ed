package epel.moments;

import epel.linalg.Kernels;
import epel.linalg.Vectors;
import java.util.Arrays;

/** The constraints of one function followed by those of another, on the same units and theta. */
public record StackedMoments(MomentFunction base, MomentFunction extra) implements DerivedMoments {
  @Override
  public int constraints() {
    return base.constraints() + extra.constraints();
  }

  @Override
  public Smoothness smoothness() {
    return base.smoothness().compareTo(extra.smoothness()) > 0
        ? base.smoothness()
        : extra.smoothness();
  }

  @Override
  public MomentValues newValues() {
    MomentValues first = base.newValues();
    MomentValues second = extra.newValues();
    int split = base.constraints();
    return new MomentValues(this) {
      @Override
      public void moveTo(double[] theta) {
        first.moveTo(theta);
        second.moveTo(theta);
        Kernels kernels = Kernels.current();
        for (int k = 0; k < columns.length; k++) {
          MomentValues part = k < split ? first : second;
          double[] column = part.columns[k < split ? k : k - split];
          kernels.multiply(column, part.scale, 0, scale.length, columns[k]);
        }
      }

      @Override
      public double[] pullBack(double[] direction, double[] weights) {
        return Vectors.plus(
            first.pullBack(Arrays.copyOf(direction, split), weights),
            1,
            second.pullBack(Arrays.copyOfRange(direction, split, direction.length), weights));
      }
    };
  }
}
