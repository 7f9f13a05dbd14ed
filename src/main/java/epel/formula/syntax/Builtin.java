package epel.formula.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions that a formula may call, with R's names for them and for their arguments. */
public enum Builtin {
  IDENTITY("I", Role.SPECIAL, 1, "x"),
  OFFSET("offset", Role.SPECIAL, 1, "object"),
  AS_NUMERIC("as.numeric", Role.SPECIAL, 1, "x"),
  IFELSE("ifelse", Role.SPECIAL, 3, "test yes no"),
  SCALE("scale", Role.SPECIAL, 1, "x center scale"),
  POLY("poly", Role.SPECIAL, 1, "x degree raw"),
  FACTOR("factor", Role.FACTOR, 1, "x"),
  AS_FACTOR("as.factor", Role.FACTOR, 1, "x"),
  RELEVEL("relevel", Role.FACTOR, 2, "x ref"),
  MEAN("mean", Role.SUMMARY, 1, "x"),
  MEDIAN("median", Role.SUMMARY, 1, "x"),
  SD("sd", Role.SUMMARY, 1, "x"),
  MIN("min", Role.SUMMARY, 1, "x"),
  MAX("max", Role.SUMMARY, 1, "x"),
  LOG("log", Role.ARITHMETIC, 1, "x base"),
  LOG2("log2", Role.ARITHMETIC, 1, "x"),
  LOG10("log10", Role.ARITHMETIC, 1, "x"),
  LOG1P("log1p", Role.ARITHMETIC, 1, "x"),
  EXP("exp", Role.ARITHMETIC, 1, "x"),
  SQRT("sqrt", Role.ARITHMETIC, 1, "x"),
  ABS("abs", Role.ARITHMETIC, 1, "x"),
  SIN("sin", Role.ARITHMETIC, 1, "x"),
  COS("cos", Role.ARITHMETIC, 1, "x"),
  FLOOR("floor", Role.ARITHMETIC, 1, "x"),
  CEILING("ceiling", Role.ARITHMETIC, 1, "x"),
  PLOGIS("plogis", Role.ARITHMETIC, 1, "q"),
  PMIN("pmin", Role.ARITHMETIC, 2, "x y"),
  PMAX("pmax", Role.ARITHMETIC, 2, "x y");

  public enum Role {
    /** A number from one or two numbers, row by row. */
    ARITHMETIC,
    /** One number from all the rows of the fit. */
    SUMMARY,
    FACTOR,
    SPECIAL
  }

  public final String printed;
  public final Role role;
  private final int required;
  private final String parameters;

  Builtin(String printed, Role role, int required, String parameters) {
    this.printed = printed;
    this.role = role;
    this.required = required;
    this.parameters = parameters;
  }

  public static @Nullable Builtin named(String name) {
    for (Builtin function : values()) {
      if (function.printed.equals(name)) {
        return function;
      }
    }
    return null;
  }

  public static List<String> names() {
    return Arrays.stream(values()).map(function -> function.printed).toList();
  }

  public List<String> parameters() {
    return List.of(parameters.split(" ", -1));
  }

  /** Whether the arguments after the first are settings, which name no column. */
  boolean takesSettings() {
    return this == SCALE || this == POLY || this == RELEVEL;
  }

  /** Matches arguments to parameters as R does: by name, then the rest by position. */
  Map<String, Expr> bind(List<Expr.Argument> arguments, SourceText source, int position) {
    List<String> parameters = parameters();
    Map<String, Expr> bound = new HashMap<>();
    for (Expr.Argument argument : arguments) {
      String name = argument.name();
      if (name != null && !parameters.contains(name)) {
        throw source.error(
            argument.position(), printed + "() has no argument '" + name + "'. " + usage());
      }
      if (name != null && bound.put(name, argument.value()) != null) {
        throw source.error(argument.position(), "The argument '" + name + "' is given twice.");
      }
    }
    if (arguments.size() > parameters.size()) {
      throw source.error(
          arguments.get(parameters.size()).position(),
          printed + "() has too many arguments. " + usage());
    }
    int next = 0;
    for (Expr.Argument argument : arguments) {
      if (argument.name() == null) {
        while (bound.containsKey(parameters.get(next))) {
          next++;
        }
        bound.put(parameters.get(next), argument.value());
      }
    }
    if (!bound.keySet().containsAll(parameters.subList(0, required))) {
      throw source.error(position, printed + "() lacks an argument. " + usage());
    }
    return bound;
  }

  private String usage() {
    String usage = "Write " + printed + "(" + String.join(", ", parameters()) + ").";
    return switch (this) {
      case FACTOR, AS_FACTOR -> usage + " To choose the baseline, write relevel(x, ref = \"b\").";
      case IDENTITY, IFELSE -> usage + " To test equality, write ==.";
      default -> usage;
    };
  }

  /** Applies an arithmetic function to one number. */
  public double apply(double x) {
    return switch (this) {
      case LOG -> Math.log(x);
      case LOG2 -> apply(x, 2);
      case LOG10 -> Math.log10(x);
      case LOG1P -> Math.log1p(x);
      case EXP -> Math.exp(x);
      case SQRT -> Math.sqrt(x);
      case ABS -> Math.abs(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case FLOOR -> Math.floor(x);
      case CEILING -> Math.ceil(x);
      case PLOGIS -> 1 / (1 + Math.exp(-x));
      default -> throw new IllegalStateException(printed + " is not a function of one number");
    };
  }

  /** Applies an arithmetic function to two numbers. */
  public double apply(double x, double y) {
    return switch (this) {
      case LOG, LOG2 -> y == 10 ? Math.log10(x) : Math.log(x) / Math.log(y);
      case PMIN -> Math.min(x, y);
      case PMAX -> Math.max(x, y);
      default -> throw new IllegalStateException(printed + " is not a function of two numbers");
    };
  }
}
