package epel.formula.syntax;

import org.jspecify.annotations.Nullable;

/**
 * The binary operators, with R's precedence and spacing. Truth is 1 or 0, and NaN where it is
 * undefined.
 */
public enum Operator {
  OR(" | ", 1),
  AND(" & ", 2),
  LESS(" < ", 3),
  AT_MOST(" <= ", 3),
  GREATER(" > ", 3),
  AT_LEAST(" >= ", 3),
  EQUAL(" == ", 3),
  UNEQUAL(" != ", 3),
  PLUS(" + ", 4),
  MINUS(" - ", 4),
  TIMES(" * ", 5),
  DIVIDE("/", 5),
  REMAINDER("%%", 6),
  QUOTIENT("%/%", 6),
  IN(" %in% ", 6),
  COLON(":", 7),
  POWER("^", 8);

  final String printed;
  public final int precedence;

  Operator(String printed, int precedence) {
    this.printed = printed;
    this.precedence = precedence;
  }

  static @Nullable Operator of(String symbol) {
    if (symbol.equals("=")) {
      return EQUAL;
    }
    for (Operator operator : values()) {
      if (operator.printed.strip().equals(symbol)) {
        return operator;
      }
    }
    return null;
  }

  public boolean compares() {
    return precedence == LESS.precedence;
  }

  public boolean testsEquality() {
    return this == EQUAL || this == UNEQUAL;
  }

  public boolean givesTruth() {
    return precedence <= LESS.precedence;
  }

  public double apply(double a, double b) {
    return switch (this) {
      case OR -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : truth(false, a, b);
      case AND -> a == 0 || b == 0 ? 0 : truth(true, a, b);
      case LESS -> truth(a < b, a, b);
      case AT_MOST -> truth(a <= b, a, b);
      case GREATER -> truth(a > b, a, b);
      case AT_LEAST -> truth(a >= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case UNEQUAL -> truth(a != b, a, b);
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      case POWER -> b == 2 ? a * a : Math.pow(a, b);
      case REMAINDER -> remainder(a, b);
      case QUOTIENT -> Math.rint((a - remainder(a, b)) / b);
      case COLON, IN -> throw new IllegalStateException(printed + " does not join two numbers");
    };
  }

  /** Applies it row by row, writing over {@code left}. */
  public double[] applyAll(double[] left, double[] right) {
    for (int i = 0; i < left.length; i++) {
      left[i] = apply(left[i], right[i]);
    }
    return left;
  }

  /** It has the sign of b, as in R. */
  private static double remainder(double a, double b) {
    double rest = a % b;
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest + 0.0;
  }

  /** Applies the prefix operator {@code -}, {@code +} or {@code !}. */
  public static double applyPrefix(char symbol, double a) {
    return switch (symbol) {
      case '-' -> -a;
      case '!' -> EQUAL.apply(a, 0);
      default -> a;
    };
  }

  private static double truth(boolean holds, double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }
}
