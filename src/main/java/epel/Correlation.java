package epel;

import epel.model.Equations.Working;

/**
 * The working correlation of a GEE. Each but the first adds the constraints X' A^(1/2) M A^(-1/2)
 * (y - mu) for a matrix M of zeros and ones, so no correlation is estimated, and a wrong choice
 * costs precision but no bias.
 */
public enum Correlation {
  /** No further constraints. The intervals still allow for any correlation within a cluster. */
  INDEPENDENCE(Working.INDEPENDENCE),
  /** M links every two rows of a cluster. */
  EXCHANGEABLE(Working.EXCHANGEABLE),
  /** M links rows that are adjacent in time. */
  AR1(Working.AR1);

  final Working working;

  Correlation(Working working) {
    this.working = working;
  }
}
