package epel.model;

import epel.moments.Bounds;
import epel.moments.MomentFunction;
import epel.moments.estimate.Pilot;
import java.util.List;
import java.util.Optional;

/**
 * A checked model, ready for any prior and any method.
 *
 * @param regression absent for the user's own constraints
 */
public record Prepared(
    Specification specification,
    List<String> names,
    MomentFunction moments,
    Pilot pilot,
    Bounds bounds,
    Units units,
    Remarks remarks,
    Optional<Regression> regression) {
  /** The kind of model and its formula. */
  public String title() {
    return specification.equations().title();
  }

  /** The instruments, if it is a regression that has them. */
  public Optional<Instruments> instruments() {
    return regression.flatMap(Regression::instruments);
  }
}
