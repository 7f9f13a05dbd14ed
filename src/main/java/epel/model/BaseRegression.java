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
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;

/** A regression's own constraints: its checked design, its default prior and a first estimate. */
final class BaseRegression {
  final Remarks remarks = new Remarks();
  final Units units;
  final Design design;
  final Regression regression;
  final Optional<Instruments> instruments;
  final Bounds bounds;
  final DefaultPrior prior;
  final RegressionMoments moments;
  final Pilot pilot;
  private final LinearPredictor predictor;

  /** Builds it on the complete rows, less those left out, which count against their keys. */
  BaseRegression(
      Specification model, Equations.WithFormula equations, Map<String, BitSet> leftOut) {
    ModelFrame frame =
        ModelFrame.of(equations.formula(), model.data(), model.optionColumns(), leftOut);
    units = Units.of(model, frame.rows());
    design = frame.regressors();
    Basis basis = DesignChecks.fullRank(design, units);
    regression = response(frame, equations.link());
    Separation.refuse(regression, basis);
    predictor = new LinearPredictor(basis, frame.offset());
    instruments = frame.instruments().map(given -> Instruments.of(design, given, units, remarks));
    bounds = Bounds.none(basis.rank());
    prior = DefaultPrior.forRegression(regression, predictor, instruments.isPresent());
    double[][] columns = instruments.map(Instruments::basis).orElse(basis).columns();
    moments = new RegressionMoments(predictor, columns, score(equations));
    pilot =
        equations instanceof Equations.Quantile quantile ? quantilePilot(quantile) : meanPilot();
  }

  private Regression response(ModelFrame frame, Link link) {
    if (link.binary()) {
      BinaryResponse binary = frame.binaryResponse();
      String event = frame.responseName() + " = " + binary.event();
      remarks.facts.put("Event", event);
      var coded = new Regression(frame, link, binary.values(), "P(" + event + ")");
      DesignChecks.warnIfRare(coded, design.names().size(), remarks);
      return coded;
    }
    var numeric = new Regression(frame, link, frame.numericResponse(), frame.responseName());
    if (link == Link.LOG) {
      DesignChecks.requireCounts(numeric, frame.rows());
    }
    return numeric;
  }

  private Score score(Equations equations) {
    if (equations instanceof Equations.Quantile quantile) {
      return quantile.smoothing() > 0
          ? Score.smoothedQuantile(regression.response(), quantile.tau(), quantile.smoothing())
          : Score.quantile(regression.response(), quantile.tau());
    }
    return regression.link().score(regression.response());
  }

  private Pilot quantilePilot(Equations.Quantile quantile) {
    var classical = new QuantilePilot(regression, predictor, quantile.tau(), units, remarks);
    Pilot exact = classical.estimate().orElseThrow(this::unidentified);
    if (quantile.smoothing() == 0) {
      return exact;
    }
    Pilot smoothed = improved(exact, units.gather(moments));
    classical.checkSmoothing(quantile.smoothing(), exact, smoothed);
    return smoothed;
  }

  private Pilot meanPilot() {
    double[] theta =
        new MomentEstimator(units.weigh(moments), bounds)
            .unweighted(prior.centre(), predictor.unitSteps());
    DesignChecks.requireResiduals(regression, predictor.at(theta));
    MomentFunction byUnit = units.gather(moments);
    DesignChecks.requireVariation(
        byUnit.at(theta), instruments.map(Instruments::names).orElse(design.names()), units);
    return new MomentEstimator(byUnit, bounds)
        .efficient(theta, predictor.unitSteps())
        .orElseThrow(this::unidentified);
  }

  /** The efficient estimate under other constraints, or else the one given. */
  Pilot improved(Pilot from, MomentFunction other) {
    return new MomentEstimator(other, bounds).efficient(from.estimate(), from.root()).orElse(from);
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
