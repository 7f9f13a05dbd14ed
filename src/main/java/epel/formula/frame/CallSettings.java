package epel.formula.frame;

import epel.EpelException;
import epel.formula.basis.Summaries;
import epel.formula.syntax.Builtin;
import epel.formula.syntax.Expr;
import epel.formula.syntax.FormulaLimits;
import epel.formula.syntax.Operator;
import epel.formula.syntax.Spelling;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the arguments that are the same for every row: flags, counts, and lists such as knots. */
final class CallSettings {
  /** R's allowance for rounding in the number of steps of a sequence. */
  private static final double STEP_FUZZ = 1e-10;

  private final Evaluator evaluator;

  CallSettings(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  boolean flag(Expr.Call call, String name, boolean otherwise) {
    Expr setting = call.arguments().get(name);
    if (setting == null) {
      return otherwise;
    }
    if (!isFlag(setting)) {
      String hint = call.calls(Builtin.POLY) ? ", and poly() takes one variable." : ".";
      throw evaluator.error(setting, name + " must be TRUE or FALSE" + hint);
    }
    return Spelling.truthValue(setting.printed()) == 1;
  }

  static boolean isFlag(Expr setting) {
    return List.of("TRUE", "T", "FALSE", "F").contains(setting.printed());
  }

  int whole(Expr.Call call, String name, int least, int most, int otherwise) {
    Expr setting = call.arguments().get(name);
    if (setting == null) {
      return otherwise;
    }
    double[] given =
        setting instanceof Expr.Name || isFlag(setting) ? new double[0] : numbers(setting);
    if (given.length != 1
        || given[0] != Math.rint(given[0])
        || given[0] < least
        || given[0] > most) {
      throw evaluator.error(
          setting,
          Wording.format(
              "In %s(), %s must be a whole number from %d to %d.",
              call.function().printed, name, least, most));
    }
    return (int) given[0];
  }

  double number(Expr setting) {
    double[] values = numbers(setting);
    if (values.length != 1 || Double.isInfinite(values[0])) {
      throw evaluator.error(setting, "One finite number is needed here.");
    }
    return values[0];
  }

  /** The items of a list as levels are written: text as it is, numbers in full. */
  List<String> labels(Expr list) {
    Expr bare = list.unwrapped();
    if (bare instanceof Expr.Quoted text) {
      return List.of(text.value());
    }
    if (bare instanceof Expr.Constant constant && constant.logical()) {
      return List.of(bare.printed());
    }
    if (!bare.calls(Builtin.LIST)) {
      return Arrays.stream(numbers(bare)).mapToObj(Spelling::level).toList();
    }
    List<String> labels = new ArrayList<>();
    for (Expr item : bare.parts()) {
      labels.addAll(labels(item));
      requireShort(labels.size(), list);
    }
    return labels;
  }

  /** A new array of one or more numbers, which may be infinite. */
  double[] numbers(Expr list) {
    double[] values = evaluate(list.unwrapped());
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      throw evaluator.error(list, list.printed() + " is undefined. Write the numbers out.");
    }
    return Arrays.stream(values).map(value -> value + 0.0).toArray();
  }

  private double[] evaluate(Expr list) {
    if (list instanceof Expr.Constant constant) {
      return new double[] {constant.value()};
    }
    if (list instanceof Expr.Name name && List.of("Inf", "pi").contains(name.name())) {
      return new double[] {name.name().equals("pi") ? Math.PI : Double.POSITIVE_INFINITY};
    }
    if (list instanceof Expr.Prefix prefix) {
      return Arrays.stream(numbers(prefix.operand()))
          .map(x -> Operator.applyPrefix(prefix.symbol(), x))
          .toArray();
    }
    if (list instanceof Expr.Infix chain) {
      return arithmetic(chain);
    }
    if (list instanceof Expr.Call call) {
      if (call.calls(Builtin.LIST)) {
        return joined(call);
      }
      if (call.calls(Builtin.SEQ)) {
        return sequence(call);
      }
      if (call.function().role == Builtin.Role.SUMMARY) {
        return evaluator.learnt.of(call, double[].class, () -> summary(call));
      }
      if (call.function().role == Builtin.Role.ARITHMETIC && call.parts().size() == 1) {
        return Arrays.stream(numbers(call.first())).map(call.function()::apply).toArray();
      }
    }
    throw notNumbers(list);
  }

  private EpelException notNumbers(Expr list) {
    return evaluator.error(
        list,
        "Write the values out here, as in c(20, 40), 1:5, seq(0, 100, 25) or quantile(x, 0.5).");
  }

  private double[] joined(Expr.Call call) {
    DoubleStream.Builder all = DoubleStream.builder();
    int count = 0;
    for (Expr item : call.operands()) {
      double[] values = numbers(item);
      count += values.length;
      requireShort(count, call);
      Arrays.stream(values).forEach(all);
    }
    return all.build().toArray();
  }

  private double[] arithmetic(Expr.Infix chain) {
    double[] result = numbers(chain.first());
    for (Expr.Operand link : chain.links()) {
      double[] left = result;
      double[] right = numbers(link.operand());
      int shorter = Math.min(left.length, right.length);
      int longer = Math.max(left.length, right.length);
      if (link.operator() == Operator.IN
          || (link.operator() == Operator.COLON ? longer > 1 : shorter > 1 && shorter < longer)) {
        throw notNumbers(chain);
      }
      result =
          link.operator() == Operator.COLON
              ? steps(left[0], right[0], right[0] < left[0] ? -1 : 1, chain)
              : IntStream.range(0, longer)
                  .mapToDouble(
                      k -> link.operator().apply(left[k % left.length], right[k % right.length]))
                  .toArray();
    }
    return result;
  }

  private double[] sequence(Expr.Call call) {
    double from = number(call.operands().get(0));
    double to = number(call.operands().get(1));
    Expr by = call.arguments().get("by");
    if (!call.arguments().containsKey("length.out")) {
      return steps(from, to, by != null ? number(by) : to < from ? -1 : 1, call);
    }
    if (by != null) {
      throw evaluator.error(by, "Give seq() either by or length.out.");
    }
    return Summaries.evenlySpaced(
        from, to, whole(call, "length.out", 2, FormulaLimits.LIST_LENGTH, 2));
  }

  private double[] steps(double from, double to, double by, Expr list) {
    double steps = Math.floor((to - from) / by + STEP_FUZZ);
    if (!(steps >= 0) || by == 0) {
      throw evaluator.error(list, "These steps do not lead from the first number to the last.");
    }
    requireShort(steps + 1, list);
    return IntStream.rangeClosed(0, (int) steps)
        .mapToDouble(k -> by > 0 ? Math.min(from + k * by, to) : Math.max(from + k * by, to))
        .toArray();
  }

  private double[] summary(Expr.Call call) {
    double[] x = evaluator.finite(call.first(), call);
    if (!call.calls(Builtin.QUANTILE)) {
      return Summaries.of(call.function(), x, evaluator.counts());
    }
    Expr probs = call.arguments().get("probs");
    double[] levels = probs == null ? Summaries.evenlySpaced(0, 1, 5) : numbers(probs);
    if (Arrays.stream(levels).anyMatch(level -> level < 0 || level > 1)) {
      throw evaluator.error(call, "The levels of quantile() must be from 0 to 1.");
    }
    return Summaries.quantiles(x, evaluator.counts(), levels);
  }

  private void requireShort(double length, Expr list) {
    if (length > FormulaLimits.LIST_LENGTH) {
      throw evaluator.error(
          list, "This list is too long: the limit is " + FormulaLimits.LIST_LENGTH + " values.");
    }
  }
}
