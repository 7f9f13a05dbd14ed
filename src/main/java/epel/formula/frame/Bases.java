package epel.formula.frame;

import epel.EpelException;
import epel.formula.basis.Polynomials;
import epel.formula.basis.Spline;
import epel.formula.basis.Summaries;
import epel.formula.syntax.Builtin;
import epel.formula.syntax.Expr;
import epel.formula.syntax.FormulaLimits;
import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;

/** The numeric terms whose columns depend on all the rows: scale(), poly(), ns() and bs(). */
final class Bases {
  private final Evaluator evaluator;
  private final CallSettings settings;

  Bases(Evaluator evaluator, CallSettings settings) {
    this.evaluator = evaluator;
    this.settings = settings;
  }

  /** Centres and scales x in place. */
  double[] scale(Expr.Call call, double[] x) {
    double[] learnt = evaluator.learnt.of(call, double[].class, () -> centreAndSpread(call, x));
    Arrays.setAll(x, i -> (x[i] - learnt[0]) / learnt[1]);
    return x;
  }

  private double[] centreAndSpread(Expr.Call call, double[] x) {
    double centre = numberOrFlag(call, "center", Summaries.mean(x, evaluator.counts()), 0);
    double spread = numberOrFlag(call, "scale", Summaries.spread(x, evaluator.counts(), centre), 1);
    if (spread == 0) {
      throw new EpelException(
          call.printed()
              + " would divide by zero, as it does for a variable that is constant in the rows"
              + " used. Remove the term.");
    }
    return new double[] {centre, spread};
  }

  private double numberOrFlag(Expr.Call call, String name, double ifTrue, double ifFalse) {
    Expr setting = call.arguments().get(name);
    if (setting != null && !CallSettings.isFlag(setting)) {
      return settings.number(setting);
    }
    return settings.flag(call, name, true) ? ifTrue : ifFalse;
  }

  int width(Expr.Call call) {
    return call.calls(Builtin.POLY) ? degree(call, 1) : spline(call).width();
  }

  double[][] columns(Expr.Call call) {
    double[] x = evaluator.finite(call.first(), call);
    if (!call.calls(Builtin.POLY)) {
      return spline(call).at(x);
    }
    int degree = degree(call, 1);
    return settings.flag(call, "raw", false)
        ? Polynomials.raw(x, degree)
        : evaluator
            .learnt
            .of(
                call,
                Polynomials.class,
                () -> Polynomials.fit(x, evaluator.counts(), degree, call.printed()))
            .at(x);
  }

  private int degree(Expr.Call call, int otherwise) {
    return settings.whole(call, "degree", 1, FormulaLimits.POLY_DEGREE, otherwise);
  }

  private Spline spline(Expr.Call call) {
    return evaluator.learnt.of(call, Spline.class, () -> place(call));
  }

  private Spline place(Expr.Call call) {
    boolean natural = call.calls(Builtin.NS);
    boolean intercept = settings.flag(call, "intercept", false);
    int degree = degree(call, Spline.CUBIC);
    double[] x = evaluator.finite(call.first(), call);
    double[] boundary = boundary(call, x);
    int knotless = (natural ? 1 : degree) + (intercept ? 1 : 0);
    Expr given = call.arguments().get("knots");
    double[] knots =
        given == null
            ? atQuantiles(
                x,
                boundary,
                settings.whole(call, "df", knotless, FormulaLimits.SPLINE_COLUMNS, knotless)
                    - knotless)
            : Arrays.stream(settings.numbers(given)).sorted().toArray();
    if (knotless + knots.length > FormulaLimits.SPLINE_COLUMNS) {
      throw evaluator.error(
          call,
          "A spline has at most " + FormulaLimits.SPLINE_COLUMNS + " columns. Use fewer knots.");
    }
    requireApart(call, knots, boundary, degree);
    return natural
        ? Spline.natural(boundary, knots, intercept)
        : Spline.of(boundary, knots, degree, intercept);
  }

  private double[] boundary(Expr.Call call, double[] x) {
    if (Summaries.range(x)[0] == Summaries.range(x)[1]) {
      throw evaluator.error(
          call, call.first().printed() + " is constant in the rows used. Remove the term.");
    }
    Expr given = call.arguments().get("Boundary.knots");
    if (given == null) {
      return Summaries.range(x);
    }
    double[] ends = Arrays.stream(settings.numbers(given)).sorted().toArray();
    if (ends.length != 2
        || ends[0] == ends[1]
        || !Double.isFinite(ends[1] - ends[0])
        || within(x, ends).length == 0) {
      throw evaluator.error(
          given, "Boundary.knots must be two finite numbers with some of the data between them.");
    }
    return ends;
  }

  private static double[] within(double[] x, double[] ends) {
    return Arrays.stream(x).filter(value -> value >= ends[0] && value <= ends[1]).toArray();
  }

  private double[] atQuantiles(double[] x, double[] boundary, int count) {
    double[] levels = Summaries.evenlySpaced(0, 1, count + 2);
    double[] counts = evaluator.counts();
    Arrays.setAll(counts, i -> x[i] >= boundary[0] && x[i] <= boundary[1] ? counts[i] : 0);
    return Summaries.quantiles(x, counts, Arrays.copyOfRange(levels, 1, count + 1));
  }

  /** A knot on the boundary gives a column of zeros, and too many in one place break the curve. */
  private void requireApart(Expr.Call call, double[] knots, double[] boundary, int degree) {
    for (int k = 0; k < knots.length; k++) {
      boolean inside = knots[k] > boundary[0] && knots[k] < boundary[1];
      if (!inside || (k >= degree && knots[k] == knots[k - degree])) {
        String fault =
            inside
                ? Wording.format("has %d knots at %s", degree + 1, Digits.exact(knots[k]))
                : Wording.format(
                    "has a knot at %s, which is not strictly between the boundary knots %s and %s",
                    Digits.exact(knots[k]), Digits.exact(boundary[0]), Digits.exact(boundary[1]));
        String mend =
            call.arguments().containsKey("knots")
                ? "Move or remove it."
                : "Too many values are tied there. Lower df, or give knots = c(...).";
        throw evaluator.error(call, call.printed() + " " + fault + ". " + mend);
      }
    }
  }
}
