package epel.model;

import epel.EpelException;
import epel.formula.BinaryResponse;
import epel.formula.Design;
import epel.formula.ModelFrame;
import epel.linalg.Basis;
import epel.moments.Bounds;
import epel.moments.LinearPredictor;
import epel.moments.Link;
import epel.moments.MomentEstimator;
import epel.moments.MomentFunction;
import epel.moments.Pilot;
import epel.moments.RegressionMoments;
import epel.moments.Score;
import epel.text.Wording;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Prepares a regression: its design, its checks, a first estimate, then any further constraints.
 */
final class FormulaModel {
  private final Specification model;
  private final Equations.WithFormula equations;
  private final Remarks remarks = new Remarks();
  private final Units units;
  private final Regression regression;
  private final Design design;
  private final LinearPredictor predictor;
  private final Optional<Instruments> instruments;
  private final Bounds bounds;
  private final DefaultPrior prior;
  private final RegressionMoments base;
  private final Pilot basePilot;

  private FormulaModel(
      Specification model, Equations.WithFormula equations, Map<String, BitSet> missing) {
    this.model = model;
    this.equations = equations;
    ModelFrame frame =
        ModelFrame.of(equations.formula(), model.data(), model.optionColumns(), missing);
    units = Units.of(model, frame.rows());
    design = frame.regressors();
    Basis basis = DesignChecks.fullRank(design, units);
    regression = response(frame, equations.link());
    Separation.refuse(regression, basis);
    predictor = new LinearPredictor(basis, frame.offset());
    instruments = frame.instruments().map(given -> Instruments.of(design, given, units, remarks));
    bounds = Bounds.none(basis.rank());
    prior = DefaultPrior.forRegression(regression, predictor, instruments.isPresent());
    base =
        new RegressionMoments(
            predictor, instruments.map(Instruments::basis).orElse(basis).columns(), score());
    basePilot = firstEstimate().orElseThrow(this::unidentified);
  }

  static Prepared prepare(Specification model, Equations.WithFormula equations) {
    var built = new FormulaModel(model, equations, Map.of());
    var side = new SideInformation(model, built.design.names());
    // Which cells the added constraints read is known only once they can be called.
    var missing = new LinkedHashMap<String, BitSet>();
    var rows = built.units.rows();
    if (!model.sideInformation().isEmpty()) {
      side.findMissing(
          built.basePilot.estimate(),
          IntStream.range(0, rows.count()).map(rows::sourceRow).toArray(),
          missing);
    }
    FormulaModel complete = missing.isEmpty() ? built : new FormulaModel(model, equations, missing);
    return complete.finish(new SideInformation(model, complete.design.names()));
  }

  private Regression response(ModelFrame frame, Link link) {
    if (link.binary()) {
      BinaryResponse binary = frame.binaryResponse();
      String event = frame.responseName() + " = " + binary.event();
      remarks.facts.put("Event", event);
      return new Regression(frame, link, binary.values(), "P(" + event + ")");
    }
    var numeric = new Regression(frame, link, frame.numericResponse(), frame.responseName());
    if (link == Link.LOG) {
      DesignChecks.requireCounts(numeric, frame.rows());
    }
    return numeric;
  }

  private Score score() {
    if (equations instanceof Equations.Quantile quantile) {
      return quantile.smoothing() > 0
          ? Score.smoothedQuantile(regression.response(), quantile.tau(), quantile.smoothing())
          : Score.quantile(regression.response(), quantile.tau());
    }
    return regression.link().score(regression.response());
  }

  private Optional<Pilot> firstEstimate() {
    if (equations instanceof Equations.Quantile quantile) {
      DesignChecks.requireResiduals(
          regression, predictor.at(predictor.leastSquares(regression.response())));
      Optional<Pilot> exact =
          QuantilePilot.of(regression, predictor, quantile.tau(), units, remarks);
      return quantile.smoothing() > 0
          ? exact.map(pilot -> efficient(units.gather(base), pilot).orElse(pilot))
          : exact;
    }
    double[] theta =
        new MomentEstimator(units.weigh(base), bounds)
            .unweighted(prior.centre(), predictor.unitSteps());
    DesignChecks.requireResiduals(regression, predictor.at(theta));
    MomentFunction byUnit = units.gather(base);
    DesignChecks.requireVariation(
        byUnit.at(theta), instruments.map(Instruments::names).orElse(design.names()), units);
    return efficient(byUnit, new Pilot(theta, predictor.unitSteps()));
  }

  private Optional<Pilot> efficient(MomentFunction moments, Pilot from) {
    return new MomentEstimator(moments, bounds).efficient(from.estimate(), from.root());
  }

  private Prepared finish(SideInformation side) {
    MomentFunction byRow =
        equations instanceof Equations.Gee gee
            ? WorkingCorrelation.add(base, gee, units, remarks)
            : base;
    int builtIn = byRow.constraints();
    MomentFunction all = units.gather(side.stackedOn(byRow, units.rows(), basePilot, bounds));
    if (all.constraints() > builtIn) {
      remarks.facts.put(
          "Added", Wording.count(all.constraints() - builtIn, "constraint") + " of your own");
    }
    MomentFunction kept =
        Pruning.prune(all, basePilot.estimate(), base.constraints(), builtIn, remarks);
    // With too few units, constraints look redundant merely because the rank has run out.
    units.requireMoreThan(
        kept.constraints() < units.count() - 1 ? kept.constraints() : all.constraints());
    units.warnIfFewFor(kept.constraints(), remarks);
    Pilot pilot =
        kept.constraints() == base.constraints()
            ? basePilot
            : efficient(kept, basePilot).orElse(basePilot);
    return new Prepared(
        equations.title(),
        design.names(),
        kept,
        pilot,
        bounds,
        prior,
        units,
        remarks,
        instruments.map(Instruments::endogenous).orElse(List.of()),
        Optional.of(regression));
  }

  private EpelException unidentified() {
    return new EpelException(
        instruments.isPresent()
            ? "The instruments do not determine the coefficients: they are unrelated to an"
                + " endogenous term, or move two of them only together. Find an instrument for"
                + " each."
            : "The data do not determine the coefficients, as the terms are collinear in the rows"
                + " that carry information. Drop a term, or look for extreme values in the data.");
  }
}
