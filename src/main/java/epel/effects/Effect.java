package epel.effects;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * One effect, as a function of the coefficients.
 *
 * @param draws its values at the posterior's draws
 */
public record Effect(String name, ToDoubleFunction<double[]> function, double[] draws) {
  Effect named(String other) {
    return new Effect(other, function, draws);
  }

  /** This effect less another, or over it. */
  Effect against(Effect other, boolean ratio) {
    DoubleBinaryOperator join = ratio ? (a, b) -> a / b : (a, b) -> a - b;
    double[] joined = new double[draws.length];
    Arrays.setAll(joined, i -> join.applyAsDouble(draws[i], other.draws[i]));
    return new Effect(
        name,
        theta ->
            join.applyAsDouble(function.applyAsDouble(theta), other.function.applyAsDouble(theta)),
        joined);
  }
}
