package epel.fit;

import epel.EpelException;
import epel.distribution.Sample;
import epel.model.TermNames;
import epel.model.checks.Doubts;
import epel.text.Digits;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Functions of the coefficients, evaluated at each draw. */
public record DerivedQuantities(Sample sample, List<String> warnings) {
  /** Evaluates the named functions, which must be finite at every draw. */
  public static DerivedQuantities of(
      Sample draws,
      List<String> coefficients,
      List<String> names,
      List<ToDoubleFunction<double[]>> functions) {
    double[][] columns = new double[names.size()][];
    for (int j = 0; j < columns.length; j++) {
      String name = names.get(j);
      ToDoubleFunction<double[]> function = functions.get(j);
      columns[j] = draws.evaluate(theta -> finite(name, function, coefficients, theta));
    }
    return ofValues(draws, names, columns);
  }

  /** Quantities whose values at the draws are known. */
  public static DerivedQuantities ofValues(Sample draws, List<String> names, double[][] columns) {
    var warnings = new ArrayList<String>();
    for (int j = 0; j < columns.length; j++) {
      if (!Arrays.stream(columns[j]).allMatch(Double::isFinite)) {
        throw new EpelException(
            names.get(j) + " overflows where the posterior has mass. Rescale its variable.");
      }
      warnings.addAll(Doubts.ofDerived(names.get(j), columns[j], draws.weights()));
    }
    return new DerivedQuantities(new Sample(columns, draws.weights(), draws.chains()), warnings);
  }

  private static double finite(
      String name, ToDoubleFunction<double[]> function, List<String> coefficients, double[] theta) {
    double value;
    try {
      value = function.applyAsDouble(theta);
    } catch (EpelException explained) {
      throw explained;
    } catch (RuntimeException failure) {
      throw new EpelException(
          Wording.format(
              "The function for %s failed at %s: %s. Its array holds those values, in that order.",
              name, TermNames.point(coefficients, theta), failure),
          failure);
    }
    if (!Double.isFinite(value)) {
      throw new EpelException(
          Wording.format(
              "%s is %s at %s. It must be finite wherever the posterior has mass.",
              name, Digits.exact(value), TermNames.point(coefficients, theta)));
    }
    return value;
  }
}
