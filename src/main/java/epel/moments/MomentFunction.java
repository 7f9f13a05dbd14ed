package epel.moments;

import epel.linalg.Columns;
import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The constraint function h(z_i, theta) of every unit i, whose mean is zero at the true theta. This
 * is all that the engine knows of a model. Implementations are immutable.
 */
public interface MomentFunction {
  /** The number of independent units, n: rows, or clusters. */
  int units();

  /** The length of theta, p. */
  int parameters();

  /** The length of h, K. */
  int constraints();

  /** The number of table rows behind the units, which the cost of evaluating h follows. */
  default int rows() {
    return units();
  }

  /**
   * How many independent copies of itself each unit stands for, if not one: a frequency, or the
   * fraction that an overlapping block is worth. A unit's h is the sum over its copies, so sums and
   * their derivatives need no weights. The array is padded with ones.
   */
  default Optional<double[]> copies() {
    return Optional.empty();
  }

  /** The number of independent units, copies counted. */
  default double size() {
    return copies().map(f -> Arrays.stream(f, 0, units()).sum()).orElse((double) units());
  }

  /** Each unit's entry divided by its number of copies. */
  default double[] perCopy(double[] values) {
    return copies().map(f -> Vectors.quotient(values, f)).orElse(values);
  }

  /** The sum of h h' over the independent units, given h at some theta. */
  default DMatrixRMaj sumOfSquares(MomentValues h) {
    return Columns.gram(h.columns(), perCopy(Columns.product(h.scale(), h.scale())));
  }

  /** How h depends on theta. */
  Smoothness smoothness();

  /** Whether the constraints grow and shrink together as theta moves, as a regression's do. */
  default boolean evenlyScaled() {
    return true;
  }

  /** Its form, if it is a linear regression's. */
  default Optional<AffineScale> affine() {
    return Optional.empty();
  }

  /** The same before its units were centred in any {@link Strata}. */
  default MomentFunction uncentred() {
    return this;
  }

  /** A new workspace, for use by one thread. */
  MomentValues newValues();

  /** A new workspace that holds h at theta. */
  default MomentValues at(double[] theta) {
    MomentValues values = newValues();
    values.moveTo(theta);
    return values;
  }
}
