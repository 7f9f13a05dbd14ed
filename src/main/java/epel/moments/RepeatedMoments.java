package epel.moments;

import java.util.Optional;

/**
 * Declares that each unit stands for several independent copies, whose sum its h already is.
 *
 * @param counts padded with ones
 */
public record RepeatedMoments(MomentFunction base, double[] counts) implements DerivedMoments {
  @Override
  public Optional<double[]> copies() {
    return Optional.of(counts);
  }

  @Override
  public MomentValues newValues() {
    return base.newValues();
  }
}
