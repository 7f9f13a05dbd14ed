package epel.model;

import epel.classical.Sandwich;
import epel.moments.MomentFunction;
import epel.moments.Pilot;
import epel.moments.StackedMoments;
import epel.text.Wording;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Prepares a regression, with the constraints of any working correlation or side information. */
final class FormulaModel {
  private FormulaModel() {}

  static Prepared prepare(Specification model, Equations.WithFormula equations) {
    Map<String, BitSet> leftOut = SamplingWeights.zeros(model);
    var base = new BaseRegression(model, equations, leftOut);
    if (model.sideInformation().isEmpty()) {
      return complete(base, equations, Optional.empty());
    }
    // Which cells the side information reads is known only once it can be called at an estimate.
    Map<String, BitSet> missing =
        sideInformation(model, base).missingCells(base.units.rows(), base.pilot.estimate());
    if (!missing.isEmpty()) {
      leftOut.putAll(missing);
      base = new BaseRegression(model, equations, leftOut);
    }
    return complete(base, equations, Optional.of(sideInformation(model, base)));
  }

  private static UserConstraints sideInformation(Specification model, BaseRegression base) {
    return new UserConstraints(model.sideInformation(), model.data(), base.design.names());
  }

  private static Prepared complete(
      BaseRegression base, Equations.WithFormula equations, Optional<UserConstraints> side) {
    Units units = base.units;
    Remarks remarks = base.remarks;
    MomentFunction builtIn =
        equations instanceof Equations.Gee gee
            ? WorkingCorrelation.add(base.moments, gee, units, remarks)
            : base.moments;
    MomentFunction all = units.gather(side.map(own -> add(own, builtIn, base)).orElse(builtIn));
    int essential = base.moments.constraints();
    MomentFunction kept =
        Pruning.prune(all, base.pilot.estimate(), essential, builtIn.constraints(), remarks);
    // With too few units, constraints look redundant merely because the rank has run out.
    units.requireMoreThan(
        kept.constraints() < units.count() - 1 ? kept.constraints() : all.constraints());
    units.warnIfFewFor(kept.constraints(), remarks);
    SamplingWeights.warnIfUneven(units, kept.constraints(), remarks);
    Pilot pilot =
        kept.constraints() == essential
            ? base.pilot
            : Sandwich.at(base.improved(base.pilot, kept), kept);
    side.ifPresent(own -> own.requireBothSigns(units.rows(), pilot, base.bounds));
    return new Prepared(
        equations.title(),
        List.copyOf(base.design.names()),
        kept,
        pilot,
        base.bounds,
        base.prior,
        units,
        remarks,
        base.instruments.map(Instruments::seeminglyStrong).orElse(List.of()),
        Optional.of(base.regression));
  }

  private static MomentFunction add(
      UserConstraints side, MomentFunction builtIn, BaseRegression base) {
    MomentFunction added = side.near(base.pilot, base.units.rows(), base.bounds);
    base.remarks.facts.put(
        "Added", Wording.count(added.constraints(), "constraint") + " of your own");
    base.remarks.suspects.add("side information that does not hold for the population sampled");
    return new StackedMoments(builtIn, added);
  }
}
