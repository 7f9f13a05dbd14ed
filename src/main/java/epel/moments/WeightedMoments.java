package epel.moments;

import epel.linalg.Columns;
import epel.linalg.Kernels;
import java.util.Optional;

/**
 * Multiplies each unit's constraints by its sampling weight.
 *
 * @param weights one for each unit, padded
 */
public record WeightedMoments(MomentFunction base, double[] weights) implements DerivedMoments {
  @Override
  public Optional<AffineScale> affine() {
    return base.affine().map(plain -> plain.weighted(weights));
  }

  @Override
  public MomentValues newValues() {
    MomentValues plain = base.newValues();
    return new MomentValues(plain.columns) {
      @Override
      public void moveTo(double[] theta) {
        plain.moveTo(theta);
        Kernels.current().multiply(plain.scale, weights, 0, scale.length, scale);
      }

      @Override
      public double[] pullBack(double[] direction, double[] unitWeights) {
        return plain.pullBack(direction, Columns.product(unitWeights, weights));
      }
    };
  }
}
