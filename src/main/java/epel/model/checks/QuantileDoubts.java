package epel.model.checks;

import epel.linalg.Vectors;
import epel.model.Equations;
import epel.model.Prepared;
import epel.model.QuantileTail;
import epel.model.Regression;
import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Doubts that only a quantile model raises. */
final class QuantileDoubts {
  /** The rows beyond the quantile that each coefficient needs to be well determined. */
  private static final double ROWS_BEYOND = 5;

  /** A step of this many standard errors in a constraint is too coarse to be met. */
  private static final double COARSE_STEP = 0.75;

  /** In standard errors. */
  private static final double SMOOTHING_SHIFT = 1.5;

  private final Prepared model;
  private final Regression regression;
  private final Regression.QuantileFit fit;
  private final int rows;
  private final int coefficients;

  private QuantileDoubts(Prepared model, Regression.QuantileFit fit) {
    this.model = model;
    this.fit = fit;
    regression = model.regression().orElseThrow();
    rows = model.units().rows().count();
    coefficients = model.names().size();
  }

  static List<String> of(Prepared model) {
    return model.regression().flatMap(Regression::quantile).stream()
        .map(fit -> new QuantileDoubts(model, fit))
        .flatMap(doubts -> Stream.of(doubts.shortTail(), doubts.ties(), doubts.smoothing()))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> shortTail() {
    var tail = new QuantileTail(rows, fit.tau(), coefficients);
    return tail.beyond() < ROWS_BEYOND * coefficients - 1e-9
        ? Optional.of(
            tail + " Intervals cannot reach past the data, so they are too narrow. " + tail.mend())
        : Optional.empty();
  }

  private Optional<String> ties() {
    if (fit.tieStep() <= COARSE_STEP || fit.ties() <= 2L * coefficients) {
      return Optional.empty();
    }
    return Optional.of(
        Wording.format(
            "%,d of the %,d responses are tied at the fitted quantile, so no coefficients put a"
                + " share of %s below it, and the constraint cannot be met closely. Intervals"
                + " follow the gaps between tied values and may miss the quantile itself. Add a"
                + " small jitter to the response, or model its mean.",
            fit.ties(), rows, Digits.exact(fit.tau())));
  }

  private Optional<String> smoothing() {
    double[] smoothed = fit.smoothed().orElse(fit.exact()).estimate();
    double[] shifts = fit.exact().standardErrors();
    Arrays.setAll(shifts, j -> Math.abs(smoothed[j] - fit.exact().estimate()[j]) / shifts[j]);
    int worst = Vectors.indexOfMax(shifts);
    if (!(shifts[worst] > SMOOTHING_SHIFT
        && model.specification().equations() instanceof Equations.Quantile quantile)) {
      return Optional.empty();
    }
    return Optional.of(
        Wording.format(
            "Smoothing by %s moves %s by %s standard errors, so the fit is not of the %s"
                + " quantile. The smoothing is in the units of %s: use less, or none.",
            Digits.exact(quantile.smoothing()),
            model.names().get(worst),
            Digits.brief(shifts[worst]),
            Digits.exact(fit.tau()),
            regression.responseLabel()));
  }
}
