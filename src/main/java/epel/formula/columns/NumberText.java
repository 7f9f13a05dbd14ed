package epel.formula.columns;

import epel.formula.syntax.Spelling;
import java.util.Locale;
import java.util.Set;

/** What a cell of text looks like, if it might have been meant as a number. */
enum NumberText {
  /** Digits that a number would spoil: 007, or more of them than a double holds. */
  CODE,
  WHOLE,
  DECIMAL,
  /** A number with a decimal comma, separators, a currency sign or a percent sign. */
  FORMATTED,
  /** A usual way to write a missing number. */
  MARKER,
  BLANK,
  WORD;

  private static final int EXACT_DIGITS = 15;
  private static final String DECORATION = ",.'’ \u00A0\u202F+-−%$£¥€";
  private static final Set<String> MARKERS =
      Set.of(
          "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "#null!", "missing", ".", "..", "-",
          "--", "–", "—", "?");
  private static final Set<String> INFINITIES =
      Set.of("inf", "+inf", "-inf", "infinity", "+infinity", "-infinity");

  static NumberText of(String cell) {
    String text = cell.strip().toLowerCase(Locale.ROOT);
    if (text.isEmpty()) {
      return BLANK;
    }
    if (MARKERS.contains(text)) {
      return MARKER;
    }
    int start = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
    int digits = Spelling.endOfDigits(text, start) - start;
    if (digits > 0 && start + digits == text.length()) {
      return digits > EXACT_DIGITS || (digits > 1 && text.charAt(0) == '0') ? CODE : WHOLE;
    }
    boolean hasDigit =
        digits > 0 || (text.startsWith(".", start) && Spelling.isDigitAt(text, start + 1));
    if ((hasDigit && Spelling.endOfNumber(text, start) == text.length())
        || INFINITIES.contains(text)) {
      return DECIMAL;
    }
    return isFormatted(text) ? FORMATTED : WORD;
  }

  boolean isPlainNumber() {
    return this == CODE || this == WHOLE || this == DECIMAL;
  }

  /** The value of a cell that is a plain number. */
  static double value(String cell) {
    String text = cell.strip().toLowerCase(Locale.ROOT);
    if (INFINITIES.contains(text)) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.parseDouble(text);
  }

  /** A sign after a digit makes a range or a date (18-24, 65+), which is a label. */
  private static boolean isFormatted(String text) {
    boolean seenDigit = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Spelling.isDigitAt(text, i)) {
        seenDigit = true;
      } else if (DECORATION.indexOf(c) < 0 || (seenDigit && "+-−".indexOf(c) >= 0)) {
        return false;
      }
    }
    return seenDigit;
  }
}
