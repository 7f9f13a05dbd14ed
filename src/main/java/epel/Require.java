package epel;

import epel.text.Digits;
import epel.text.Wording;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks on the arguments of public methods. Each returns its argument, or names the setting. */
final class Require {
  private Require() {}

  /** A variable whose cell failed is null in a notebook, so this is a mistake that users make. */
  static <T> T given(@Nullable T value, String what) {
    if (value == null) {
      throw new EpelException(
          "The "
              + what
              + " is null. If it is a variable, run the cell that sets it and check for an error"
              + " there.");
    }
    return value;
  }

  /** The distinct texts, in order. */
  static List<String> each(String[] texts, String what) {
    return Arrays.stream(given(texts, what)).map(text -> given(text, what)).distinct().toList();
  }

  static double finite(double value, String what) {
    return check(Double.isFinite(value), value, what + " must be a finite number");
  }

  static double positive(double value, String what) {
    return check(value > 0 && Double.isFinite(value), value, what + " must be a positive number");
  }

  static double probability(double value, String what) {
    String hint =
        value > 1 && value < 100
            ? " (for " + Digits.exact(value) + "% write " + Digits.exact(value / 100) + ")"
            : "";
    return check(value > 0 && value < 1, value, what + " must lie strictly between 0 and 1" + hint);
  }

  static int between(int value, int least, int most, String what) {
    check(
        value >= least && value <= most,
        value,
        Wording.format("%s must be from %,d to %,d", what, least, most));
    return value;
  }

  static void ordered(double lower, double upper, String what) {
    if (!(lower < upper)) {
      throw new EpelException(
          Wording.format(
              "The lower bound of %s must be below the upper, but they are %s and %s.",
              what, Digits.exact(lower), Digits.exact(upper)));
    }
  }

  static double[] point(List<String> names, double[] theta) {
    if (given(theta, "list of values").length != names.size()) {
      throw new EpelException(
          Wording.format(
              "Give %s, for %s, not %d.",
              Wording.count(names.size(), "value"), Wording.list(names), theta.length));
    }
    for (int j = 0; j < theta.length; j++) {
      finite(theta[j], "The value of " + names.get(j));
    }
    return theta;
  }

  private static double check(boolean met, double value, String rule) {
    if (!met) {
      throw new EpelException(rule + ", but it is " + Digits.exact(value) + ".");
    }
    return value;
  }
}
