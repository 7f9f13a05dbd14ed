package epel.formula;

import epel.EpelException;
import epel.formula.syntax.SourceText;
import java.util.List;

/** A function of coefficients, such as {@code exp(smoke)} or {@code -exper / (2 * I(exper^2))}. */
public final class Quantity {
  private final CoefficientText function;

  private Quantity(CoefficientText function) {
    this.function = function;
  }

  /**
   * Parses a quantity in which coefficients are named as printed, or in back-quotes.
   *
   * @throws EpelException if it is malformed, names an unknown coefficient or is a comparison
   */
  public static Quantity parse(String text, List<String> coefficientNames) {
    SourceText source = SourceText.of("quantity", text, "exp(x)");
    CoefficientText function = new CoefficientText(source, coefficientNames);
    if (function.isCondition()) {
      throw source.error(
          0,
          "This is true or false, not a number. Remove the comparison, or ask for its"
              + " probability.");
    }
    return new Quantity(function);
  }

  /**
   * Its value at the coefficients, given in the order of their names.
   *
   * @throws EpelException if it is undefined or infinite there
   */
  public double value(double[] theta) {
    return function.value(theta);
  }
}
