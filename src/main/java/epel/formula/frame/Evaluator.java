package epel.formula.frame;

import epel.formula.columns.Cells;
import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import epel.formula.syntax.Builtin;
import epel.formula.syntax.Expr;
import epel.formula.syntax.Operator;
import epel.formula.syntax.SourceText;
import epel.text.Wording;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;

/** Computes one term's expression over the kept rows, as numbers or as groups. */
final class Evaluator {
  private final SourceText source;
  private final Rows rows;
  private final Scalings scalings;
  private final boolean fitting;

  Evaluator(SourceText source, Rows rows, Scalings scalings, boolean fitting) {
    this.source = source;
    this.rows = rows;
    this.scalings = scalings;
    this.fitting = fitting;
  }

  Rows rows() {
    return rows;
  }

  boolean isFactor(Expr term) {
    Expr bare = term.unwrapped();
    return bare.isCondition() || isFactorCall(bare) || kind(bare).isFactor();
  }

  static boolean isFactorCall(Expr expr) {
    return expr instanceof Expr.Call call && call.function().role == Builtin.Role.FACTOR;
  }

  /** How many columns a numeric term has. */
  int width(Expr term) {
    return term.unwrapped() instanceof Expr.Call call && call.calls(Builtin.POLY)
        ? scalings.degree(call)
        : 1;
  }

  /** New arrays of a numeric term's columns, all finite. */
  double[][] columns(Expr term) {
    if (!(term.unwrapped() instanceof Expr.Call call && call.calls(Builtin.POLY))) {
      return new double[][] {numbers(term)};
    }
    double[][] columns = scalings.poly(call, finite(call.first(), term));
    for (double[] column : columns) {
      rows.requireFinite(column, term::printed, "Rescale the variable.");
    }
    return columns;
  }

  /** A new array of the term's values, all finite. */
  double[] numbers(Expr term) {
    return finite(term.calls(Builtin.OFFSET) ? term.parts().get(0) : term, term);
  }

  /** The term's values as groups, with the baseline first if this is the fit. */
  Groups groups(Expr term) {
    Expr bare = term.unwrapped();
    if (bare instanceof Expr.Name name && rows.has(name.name())) {
      return rows.groups(name.name());
    }
    if (bare instanceof Expr.Call call && isFactorCall(call)) {
      Groups groups = groups(call.first());
      Expr ref = call.arguments().get("ref");
      return ref != null && fitting
          ? groups.withFirst(baseline(ref, groups.labels(), call))
          : groups;
    }
    return bare.isCondition() ? Groups.ofTruths(numbers(term)) : Groups.ofNumbers(numbers(term));
  }

  private int baseline(Expr ref, List<String> levels, Expr.Call call) {
    if (ref instanceof Expr.Quoted text) {
      return indexOf(text, levels, call.first());
    }
    if (ref instanceof Expr.Constant place
        && !place.logical()
        && place.value() == Math.rint(place.value())
        && place.value() >= 1
        && place.value() <= levels.size()) {
      return (int) place.value() - 1;
    }
    throw source.error(
        ref.position(),
        "Give the baseline in quotes, as in ref = \""
            + levels.get(levels.size() - 1)
            + "\". The levels are "
            + Wording.list(levels)
            + ".");
  }

  private int indexOf(Expr.Quoted level, List<String> levels, Expr variable) {
    int index = levels.indexOf(level.value());
    if (index < 0 && fitting) {
      throw source.error(
          level.position(),
          variable.printed()
              + " is never "
              + level.printed()
              + " in the rows used. Its levels are "
              + Wording.list(levels)
              + ".");
    }
    return index;
  }

  private Cells.Content kind(Expr expr) {
    return expr.unwrapped() instanceof Expr.Name name && rows.has(name.name())
        ? rows.kind(name.name())
        : Cells.Content.NUMBERS;
  }

  private double[] finite(Expr expr, Expr term) {
    double[] values = values(expr, term);
    rows.requireFinite(
        values,
        term::printed,
        "A log needs a value above 0, a square root one of 0 or more, and a divisor must not be 0."
            + " Correct or drop such rows, or change the term.");
    return values;
  }

  private double[] values(Expr expr, Expr term) {
    Expr bare = expr.unwrapped();
    if (bare instanceof Expr.Constant constant) {
      return filled(constant.value());
    }
    if (bare instanceof Expr.Name name) {
      return rows.has(name.name()) ? column(name, term) : filled(Math.PI);
    }
    if (bare instanceof Expr.Prefix prefix) {
      double[] values = values(prefix.operand(), term);
      for (int i = 0; i < values.length; i++) {
        values[i] = Operator.applyPrefix(prefix.symbol(), values[i]);
      }
      return values;
    }
    if (bare instanceof Expr.Infix chain) {
      return chain.operator().compares() ? comparison(chain, term) : arithmetic(chain, term);
    }
    if (bare instanceof Expr.Call call) {
      return call(call, term);
    }
    throw source.error(
        bare.position(),
        bare instanceof Expr.Dot
            ? "A dot stands for other columns only as a term on the right of the ~. Name a column"
                + " here."
            : "Text in quotes can only be compared with == or !=. To name a column, leave the"
                + " quotes out or use back-quotes.");
  }

  private double[] filled(double value) {
    double[] values = new double[rows.count()];
    Arrays.fill(values, value);
    return values;
  }

  private double[] column(Expr.Name name, Expr term) {
    double[] values = rows.rawNumbers(name.name());
    rows.requireFinite(
        values,
        () ->
            "Column '"
                + name.name()
                + "'"
                + (term instanceof Expr.Name ? "" : " in " + term.printed()),
        "Correct that cell, or make it missing.");
    return values;
  }

  private double[] arithmetic(Expr.Infix chain, Expr term) {
    if (chain.operator() == Operator.COLON) {
      throw source.error(
          chain.links().get(0).position(), "A ':' joins terms. To multiply numbers here, write *.");
    }
    double[] values = values(chain.first(), term);
    for (Expr.Operand link : chain.links()) {
      apply(link.operator(), values, values(link.operand(), term));
    }
    return values;
  }

  private static double[] apply(Operator operator, double[] left, double[] right) {
    for (int i = 0; i < left.length; i++) {
      left[i] = operator.apply(left[i], right[i]);
    }
    return left;
  }

  private double[] comparison(Expr.Infix chain, Expr term) {
    if (chain.links().size() > 1) {
      throw source.error(
          chain.links().get(1).position(), "Join two comparisons with &, as in I(x > 0 & x < 1).");
    }
    Operator operator = chain.operator();
    Expr left = chain.first().unwrapped();
    Expr right = chain.links().get(0).operand().unwrapped();
    if (kind(left) == Cells.Content.DATES || kind(right) == Cells.Content.DATES) {
      return apply(operator, days(left, term), days(right, term));
    }
    if (operator.testsEquality() && (left instanceof Expr.Quoted || right instanceof Expr.Quoted)) {
      Expr variable = right instanceof Expr.Quoted ? left : right;
      Expr.Quoted level = (Expr.Quoted) (right instanceof Expr.Quoted ? right : left);
      Groups groups = groups(variable);
      return apply(
          operator,
          groups.placesAsNumbers(groups.labels()),
          filled(indexOf(level, groups.labels(), variable)));
    }
    if (operator.testsEquality()
        && kind(left) == Cells.Content.LABELS
        && kind(right) == Cells.Content.LABELS) {
      Groups groups = groups(left);
      return apply(
          operator,
          groups.placesAsNumbers(groups.labels()),
          groups(right).placesAsNumbers(groups.labels()));
    }
    return apply(operator, values(left, term), values(right, term));
  }

  private double[] days(Expr expr, Expr term) {
    if (!(expr instanceof Expr.Quoted date)) {
      return values(expr, term);
    }
    try {
      return filled((double) LocalDate.parse(date.value()).toEpochDay());
    } catch (DateTimeParseException e) {
      throw source.error(date.position(), "Write a date as year-month-day, as in \"2020-03-31\".");
    }
  }

  private double[] call(Expr.Call call, Expr term) {
    Builtin function = call.function();
    if (function.role == Builtin.Role.SUMMARY) {
      return filled(scalings.summary(call, finite(call.first(), term)));
    }
    if (function.role == Builtin.Role.ARITHMETIC) {
      double[] x = values(call.first(), term);
      double[] y = call.parts().size() > 1 ? values(call.parts().get(1), term) : null;
      for (int i = 0; i < x.length; i++) {
        x[i] = y == null ? function.apply(x[i]) : function.apply(x[i], y[i]);
      }
      return x;
    }
    return switch (function) {
      case AS_NUMERIC -> values(call.first(), term);
      case SCALE -> scalings.scale(call, finite(call.first(), term));
      case IFELSE -> choice(call.parts(), term);
      default ->
          throw source.error(
              call.position(),
              function.printed
                  + "() cannot be used where one number per row is needed. It must be a term of its"
                  + " own, on the right of the ~.");
    };
  }

  private double[] choice(List<Expr> arguments, Expr term) {
    double[] test = values(arguments.get(0), term);
    double[] yes = values(arguments.get(1), term);
    double[] no = values(arguments.get(2), term);
    for (int i = 0; i < test.length; i++) {
      if (!Double.isNaN(test[i])) {
        test[i] = test[i] == 0 ? no[i] : yes[i];
      }
    }
    return test;
  }
}
