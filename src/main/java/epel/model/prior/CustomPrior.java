package epel.model.prior;

import epel.EpelException;
import epel.inference.PriorFactor;
import epel.linalg.Vectors;
import epel.model.FunctionProbe;
import epel.model.Prepared;
import epel.model.TermNames;
import epel.task.Fingerprint;
import epel.text.Digits;
import epel.text.Wording;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A joint log density that the user wrote, up to a constant. */
public record CustomPrior(ToDoubleFunction<double[]> logDensity) implements PriorChoice {
  /** In standard errors. */
  private static final double DIFFERENCE_STEP = 1e-5;

  /** In standard errors. A prior is cheap, and may hold the posterior far from the estimate. */
  private static final double[] PROBED = {-100, -30, -10, -4, -2, -1, 0, 1, 2, 4, 10, 30, 100};

  @Override
  public List<PriorFactor> factors(Prepared model, int[] terms) {
    double[] errors = model.pilot().standardErrors();
    double[] steps = new double[errors.length];
    for (int j : terms) {
      steps[j] = DIFFERENCE_STEP * errors[j];
    }
    List<String> names = TermNames.at(model.names(), terms);
    List<double[]> points = FunctionProbe.points(model, PROBED);
    var fingerprint =
        new Fingerprint(
            "The custom prior",
            () -> points.stream().mapToDouble(at -> orNaN(Vectors.select(at, terms))).toArray());
    return List.of(
        new PriorFactor.Custom(
            theta -> {
              fingerprint.require();
              return checked(names, Vectors.select(theta, terms));
            },
            steps));
  }

  private double orNaN(double[] values) {
    try {
      return logDensity.applyAsDouble(values);
    } catch (RuntimeException undefinedThere) {
      return Double.NaN;
    }
  }

  private double checked(List<String> names, double[] values) {
    double value;
    try {
      value = logDensity.applyAsDouble(values.clone());
    } catch (RuntimeException failure) {
      throw new EpelException(
          Wording.format(
              "The custom prior failed at %s: %s. Its array holds just those values, in that"
                  + " order.",
              TermNames.point(names, values), failure),
          failure);
    }
    if (Double.isNaN(value) || value == Double.POSITIVE_INFINITY) {
      throw new EpelException(
          Wording.format(
              "The custom prior's log density is %s at %s. Return Double.NEGATIVE_INFINITY where"
                  + " the density is zero, and a finite number elsewhere.",
              Digits.exact(value), TermNames.point(names, values)));
    }
    return value;
  }

  @Override
  public Optional<DoubleUnaryOperator> density(int[] terms, int k) {
    return Optional.empty();
  }

  @Override
  public boolean joint() {
    return true;
  }

  @Override
  public String toString() {
    return "custom density";
  }
}
