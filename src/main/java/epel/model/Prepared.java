package epel.model;

import epel.moments.Bounds;
import epel.moments.MomentFunction;
import epel.moments.estimate.Pilot;
import java.util.List;
import java.util.Optional;

/**
 * A checked model, ready for any prior and any method.
 *
 * @param regression absent for the user's own constraints, and where there are parts
 * @param parts the regressions that it stacks, each with coefficients of its own; usually none
 */
public record Prepared(
    Specification specification,
    List<String> names,
    MomentFunction moments,
    Pilot pilot,
    Bounds bounds,
    Units units,
    Remarks remarks,
    Optional<Regression> regression,
    List<Prepared> parts) {
  /** The kind of model and its formula. */
  public String title() {
    return specification.equations().title();
  }

  /** Whether the user wrote its constraints. */
  public boolean own() {
    return specification.equations() instanceof Equations.Own;
  }

  /** What has been taken out of its columns, if anything. */
  public Optional<Adjustment> adjustment() {
    return regression.flatMap(found -> found.columns().adjustment());
  }

  /** The instruments, if it is a regression that has them. */
  public Optional<Instruments> instruments() {
    return regression.flatMap(Regression::instruments);
  }
}
