package epel.model;

import epel.moments.Bounds;
import epel.moments.MomentFunction;
import epel.moments.Pilot;
import java.util.List;
import java.util.Optional;

/**
 * A checked model, ready for any prior and any method.
 *
 * @param title the kind of model and its formula
 * @param mayLevelOff the positions of coefficients in which the likelihood may have flat tails that
 *     no warning yet mentions
 * @param regression what prediction needs; absent for the user's own constraints
 */
public record Prepared(
    String title,
    List<String> names,
    MomentFunction moments,
    Pilot pilot,
    Bounds bounds,
    DefaultPrior defaultPrior,
    Units units,
    Remarks remarks,
    List<Integer> mayLevelOff,
    Optional<Regression> regression) {}
