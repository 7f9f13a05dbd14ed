package epel.formula.frame;

import epel.EpelException;
import epel.formula.basis.Polynomials;
import epel.formula.basis.Summaries;
import epel.formula.syntax.Expr;
import epel.formula.syntax.FormulaLimits;
import epel.formula.syntax.SourceText;
import java.util.HashMap;
import java.util.Map;

/**
 * The calls whose values depend on all the rows: scale(), poly() and summaries such as mean(). The
 * first evaluation of each is on the rows of the fit, and later ones reuse what it found.
 */
final class Scalings {
  private final SourceText source;
  private final Map<String, double[]> constants = new HashMap<>();
  private final Map<String, Polynomials> bases = new HashMap<>();

  Scalings(SourceText source) {
    this.source = source;
  }

  double summary(Expr.Call call, double[] x) {
    return constants
        .computeIfAbsent(call.printed(), term -> new double[] {Summaries.of(call.function(), x)})[
        0];
  }

  /** Centres and scales x in place. */
  double[] scale(Expr.Call call, double[] x) {
    double[] learnt = constants.computeIfAbsent(call.printed(), term -> centreAndSpread(call, x));
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - learnt[0]) / learnt[1];
    }
    return x;
  }

  private double[] centreAndSpread(Expr.Call call, double[] x) {
    double centre = numberOrFlag(call, "center", Summaries.mean(x), 0);
    double spread = numberOrFlag(call, "scale", Summaries.spread(x, centre), 1);
    if (spread == 0) {
      throw new EpelException(
          call.printed()
              + " would divide by zero, as it does for a variable that is constant in the rows"
              + " used. Remove the term.");
    }
    return new double[] {centre, spread};
  }

  double[][] poly(Expr.Call call, double[] x) {
    int degree = degree(call);
    Expr raw = call.arguments().get("raw");
    if (raw != null && flag(raw, "raw must be TRUE or FALSE, and poly() takes one variable.")) {
      return Polynomials.raw(x, degree);
    }
    return bases.computeIfAbsent(call.printed(), term -> Polynomials.fit(x, degree, term)).at(x);
  }

  int degree(Expr.Call poly) {
    Expr degree = poly.arguments().get("degree");
    if (degree == null) {
      return 1;
    }
    if (degree instanceof Expr.Constant number
        && !number.logical()
        && number.value() == Math.rint(number.value())
        && number.value() >= 1
        && number.value() <= FormulaLimits.POLY_DEGREE) {
      return (int) number.value();
    }
    throw source.error(
        degree.position(),
        "The degree must be a whole number from 1 to "
            + FormulaLimits.POLY_DEGREE
            + ", as in poly(x, 2).");
  }

  private double numberOrFlag(Expr.Call call, String name, double ifTrue, double ifFalse) {
    Expr setting = call.arguments().get(name);
    if (setting instanceof Expr.Constant number && !number.logical()) {
      return number.value();
    }
    return setting == null || flag(setting, name + " must be TRUE, FALSE or a positive number.")
        ? ifTrue
        : ifFalse;
  }

  private boolean flag(Expr setting, String otherwise) {
    return switch (setting.printed()) {
      case "TRUE", "T" -> true;
      case "FALSE", "F" -> false;
      default -> throw source.error(setting.position(), otherwise);
    };
  }
}
