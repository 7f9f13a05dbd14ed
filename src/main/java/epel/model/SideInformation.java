package epel.model;

import epel.formula.Rows;
import epel.moments.Bounds;
import epel.moments.MomentFunction;
import epel.moments.Pilot;
import epel.moments.StackedMoments;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** The constraints that the user added to a model. */
final class SideInformation {
  private final List<UserConstraints> functions;

  SideInformation(Specification model, List<String> names) {
    functions =
        model.sideInformation().stream()
            .map(f -> new UserConstraints(f, model.data(), names))
            .toList();
  }

  void findMissing(double[] theta, int[] rows, Map<String, BitSet> missing) {
    functions.forEach(function -> function.findMissing(theta, rows, missing));
  }

  /** The base constraints and then these, which are taken to have no derivatives. */
  MomentFunction roughly(MomentFunction base, Rows rows, double[] start, Bounds bounds) {
    MomentFunction all = base;
    for (UserConstraints function : functions) {
      all = new StackedMoments(all, function.on(rows, start, bounds));
    }
    return all;
  }

  /** The base constraints and then these, with their smoothness tried near the pilot. */
  MomentFunction stackedOn(MomentFunction base, Rows rows, Pilot pilot, Bounds bounds) {
    MomentFunction all = base;
    for (UserConstraints function : functions) {
      all = new StackedMoments(all, function.on(rows, pilot.estimate(), bounds).calibrated(pilot));
    }
    return all;
  }
}
