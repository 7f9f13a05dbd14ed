package epel.formula.frame;

import java.util.List;

/**
 * A design matrix.
 *
 * @param names the coefficients, named and ordered as by R's model.matrix
 * @param columns {@code columns[j][i]} is column j in the i-th kept row; finite, and not copied
 */
public record Design(List<String> names, double[][] columns) {
  static final String INTERCEPT = "(Intercept)";

  /** Whether the first column is the intercept. */
  public boolean hasIntercept() {
    return !names.isEmpty() && names.get(0).equals(INTERCEPT);
  }
}
