package epel.formula.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Writes names and numbers as R users expect to see them. */
public final class Spelling {
  private static final MathContext R_DIGITS = new MathContext(15);

  private Spelling() {}

  static boolean startsName(int codePoint) {
    return Character.isLetter(codePoint) || codePoint == '.' || codePoint == '_';
  }

  static boolean continuesName(int codePoint) {
    int type = Character.getType(codePoint);
    return startsName(codePoint)
        || Character.isDigit(codePoint)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  public static boolean isDigitAt(String text, int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  /** The name as it is typed in a formula: in back-quotes unless it is a plain word. */
  public static String name(String name) {
    boolean plain =
        !name.isEmpty()
            && startsName(name.codePointAt(0))
            && !(name.charAt(0) == '.' && isDigitAt(name, 1))
            && !List.of(".", "TRUE", "FALSE").contains(name);
    for (int i = 0; plain && i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      plain = continuesName(name.codePointAt(i));
    }
    return plain ? name : "`" + name.replace("\\", "\\\\").replace("`", "\\`") + "`";
  }

  public static String truth(double value) {
    return value == 0 ? "FALSE" : "TRUE";
  }

  /** 1 for TRUE or T and 0 for FALSE or F, the words in any case; otherwise NaN. */
  public static double truthValue(String text) {
    String word = text.strip();
    if (word.equals("T") || word.equalsIgnoreCase("true")) {
      return 1;
    }
    return word.equals("F") || word.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  /** A finite number to 15 digits, in scientific notation where that is shorter. */
  static String number(double value) {
    BigDecimal rounded = new BigDecimal(value).round(R_DIGITS).stripTrailingZeros();
    String digits = rounded.unscaledValue().abs().toString();
    int exponent = rounded.precision() - rounded.scale() - 1;
    String scientific =
        (value < 0 ? "-" : "")
            + digits.charAt(0)
            + (digits.length() > 1 ? "." + digits.substring(1) : "")
            + (exponent < 0 ? "e-" : "e+")
            + (Math.abs(exponent) < 10 ? "0" : "")
            + Math.abs(exponent);
    String fixed = rounded.toPlainString();
    return fixed.length() <= scientific.length() ? fixed : scientific;
  }

  /** A number as a level. Whole numbers keep every digit, so that they match integer columns. */
  public static String level(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    if (value != Math.rint(value)) {
      return number(value);
    }
    return Math.abs(value) < 0x1p63 ? Long.toString((long) value) : Double.toString(value);
  }

  /** The end of the unsigned decimal number, with any exponent, that starts at {@code from}. */
  public static int endOfNumber(String text, int from) {
    int end = endOfDigits(text, from);
    if (text.startsWith(".", end)) {
      end = endOfDigits(text, end + 1);
    }
    if (text.startsWith("e", end) || text.startsWith("E", end)) {
      int digit =
          text.startsWith("-", end + 1) || text.startsWith("+", end + 1) ? end + 2 : end + 1;
      return isDigitAt(text, digit) ? endOfDigits(text, digit) : end;
    }
    return end;
  }

  public static int endOfDigits(String text, int from) {
    int end = from;
    while (isDigitAt(text, end)) {
      end++;
    }
    return end;
  }
}
