package epel.model.regression;

import epel.classical.Sandwich;
import epel.formula.frame.ModelFrame;
import epel.model.Equations;
import epel.model.Prepared;
import epel.model.Pruning;
import epel.model.RegressionColumns;
import epel.model.SamplingWeights;
import epel.model.Specification;
import epel.model.Units;
import epel.model.custom.UserConstraints;
import epel.moments.MomentFunction;
import epel.moments.StackedMoments;
import epel.moments.estimate.Pilot;
import epel.text.Wording;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;

/**
 * Prepares a regression: from the table to columns, from those to its own constraints, and then
 * those of any working correlation or side information.
 */
public final class FormulaModel {
  private final Specification model;
  private final Equations.WithFormula equations;
  private final ModelFrame frame;
  private final Units units;
  private final BaseRegression base;

  /** Builds it on the complete rows, less those left out, which count against their keys. */
  private FormulaModel(
      Specification model, Equations.WithFormula equations, Map<String, BitSet> leftOut) {
    this.model = model;
    this.equations = equations;
    frame = ModelFrame.of(equations.formula(), model.data(), model.optionColumns(), leftOut);
    units = Units.of(model, frame.rows());
    base =
        new BaseRegression(
            RegressionColumns.of(frame, equations.link()), frame.offsetNames(), units, equations);
  }

  /** Builds and checks the constraints, and finds a first estimate. */
  public static Prepared prepare(Specification model, Equations.WithFormula equations) {
    Map<String, BitSet> leftOut = SamplingWeights.zeros(model);
    var first = new FormulaModel(model, equations, leftOut);
    // Which cells the side information reads is known only once it can be called at an estimate.
    Map<String, BitSet> missing =
        first
            .sideInformation()
            .map(side -> side.missingCells(first.units.rows(), first.base.pilot.estimate()))
            .orElse(Map.of());
    leftOut.putAll(missing);
    return (missing.isEmpty() ? first : new FormulaModel(model, equations, leftOut)).complete();
  }

  private Optional<UserConstraints> sideInformation() {
    return model.sideInformation().isEmpty()
        ? Optional.empty()
        : Optional.of(new UserConstraints(model.sideInformation(), model.data(), base.names()));
  }

  private Prepared complete() {
    Optional<UserConstraints> side = sideInformation();
    MomentFunction builtIn =
        equations instanceof Equations.Gee gee
            ? WorkingCorrelation.add(base.moments, gee, units, base.remarks)
            : base.moments;
    MomentFunction all = units.gather(side.map(own -> add(own, builtIn)).orElse(builtIn));
    int essential = base.moments.constraints();
    MomentFunction kept =
        Pruning.prune(all, base.pilot.estimate(), essential, builtIn.constraints(), base.remarks);
    // With too few units, constraints look redundant merely because the rank has run out.
    units.requireMoreThan(
        kept.constraints() < units.count() - 1 ? kept.constraints() : all.constraints());
    Pilot pilot =
        kept.constraints() == essential
            ? base.pilot
            : Sandwich.at(base.improved(base.pilot, kept), kept);
    side.ifPresent(own -> own.requireBothSigns(units.rows(), pilot, base.bounds));
    return new Prepared(
        model,
        base.names(),
        kept,
        pilot,
        base.bounds,
        units,
        base.remarks,
        Optional.of(base.describe(frame)));
  }

  private MomentFunction add(UserConstraints side, MomentFunction builtIn) {
    MomentFunction added = side.near(base.pilot, units.rows(), base.bounds);
    base.remarks.state("Added", Wording.count(added.constraints(), "constraint") + " of your own");
    return new StackedMoments(builtIn, added);
  }
}
