package epel.model;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a table's rows stand for independent units, as the columns that say so.
 *
 * @param series the column of times. Without clusters the rows are one time series; with them it
 *     only orders each cluster's rows for lag() and diff().
 * @param blockLength of a time series, in steps; empty to choose it from the data
 */
public record Sampling(
    Optional<String> cluster,
    Optional<String> weights,
    Optional<String> frequencies,
    Optional<String> series,
    OptionalInt blockLength) {
  static final Sampling INDEPENDENT_ROWS =
      new Sampling(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          OptionalInt.empty());

  /** The same with rows grouped by a column. */
  public Sampling clustered(String column) {
    return new Sampling(Optional.of(column), weights, frequencies, series, blockLength);
  }

  /** The same with sampling weights. */
  public Sampling weighted(String column) {
    return new Sampling(cluster, Optional.of(column), frequencies, series, blockLength);
  }

  /** The same with each row standing for as many units as a column says. */
  public Sampling counted(String column) {
    return new Sampling(cluster, weights, Optional.of(column), series, blockLength);
  }

  /** The same with rows ordered in time. */
  public Sampling ordered(String column, OptionalInt length) {
    return new Sampling(cluster, weights, frequencies, Optional.of(column), length);
  }

  /** Whether the units are the blocks of one time series. */
  public boolean blocked() {
    return series.isPresent() && cluster.isEmpty();
  }
}
