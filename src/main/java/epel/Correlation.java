package epel;

import epel.model.Equations.Working;

/**
 * The working correlation of a GEE. By default EXCHANGEABLE and AR1 add the constraints X' A^(1/2)
 * M A^(-1/2) (y - mu) for a matrix M of zeros and ones, and no correlation is estimated; see {@link
 * Model#liangZeger} for the other way. A wrong choice costs precision but no bias.
 */
public enum Correlation {
  /** No further constraints. The intervals still allow for any correlation within a cluster. */
  INDEPENDENCE(Working.INDEPENDENCE),
  /** M links every two rows of a cluster. */
  EXCHANGEABLE(Working.EXCHANGEABLE),
  /** M links rows that are adjacent in time. */
  AR1(Working.AR1),
  /**
   * A correlation for each pair of times. It is always estimated, as by {@link Model#liangZeger}.
   */
  UNSTRUCTURED(Working.UNSTRUCTURED);

  final Working working;

  Correlation(Working working) {
    this.working = working;
  }
}
