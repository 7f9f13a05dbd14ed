package epel.model;

import epel.moments.MomentFunction;
import epel.moments.SelectedMoments;
import epel.moments.estimate.Redundancy;
import epel.text.Wording;

/** Drops constraints that add nothing, and says so. */
public final class Pruning {
  private Pruning() {}

  /**
   * Prunes the constraints from position {@code first} on, as they are at theta.
   *
   * @param thinBefore those before this position are also dropped if they are nearly redundant
   */
  public static MomentFunction prune(
      MomentFunction all, double[] theta, int first, int thinBefore, Remarks remarks) {
    if (first == all.constraints()) {
      return all;
    }
    Redundancy found = Redundancy.of(all.at(theta), all.units(), first, thinBefore);
    if (found.duplicates() > 0) {
      remarks.note(
          Wording.format(
              "Dropped %d of the %d constraints as redundant: exact combinations of the others.",
              found.duplicates(), all.constraints()));
    }
    if (found.thin() > 0) {
      remarks.note(
          Wording.format(
              "Dropped %d of the %d constraints as nearly redundant: too like the others, or unlike"
                  + " them in too few clusters, to be of use.",
              found.thin(), all.constraints()));
    }
    return found.kept().length == all.constraints() ? all : new SelectedMoments(all, found.kept());
  }
}
