package epel.moments;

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

  /** How h depends on theta. */
  Smoothness smoothness();

  /** A new workspace, for use by one thread. */
  MomentValues newValues();

  /** A new workspace that holds h at theta. */
  default MomentValues at(double[] theta) {
    MomentValues values = newValues();
    values.moveTo(theta);
    return values;
  }
}
