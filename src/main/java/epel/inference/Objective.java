package epel.inference;

/** A function to climb. */
public interface Objective {
  /** The value at a point; negative infinity where it is undefined. */
  double value(double[] point);

  /** The gradient at the last point, whose value must have been finite. */
  double[] gradient();
}
