package epel;

/**
 * A constraint function h(row, theta), whose mean over the population is zero at the true theta. It
 * needs no derivatives and may jump. It is called from several threads, so it must change nothing.
 */
@FunctionalInterface
public interface Constraints {
  /** The values of the constraints in one row; always as many, and never NaN. */
  double[] at(Unit row, double[] theta);
}
