package epel.formula.columns;

import java.text.Normalizer;

/**
 * Sorts labels as R does in an English locale: spaces, punctuation, digits, then letters, with
 * accents and then case (lower first) only breaking ties.
 *
 * <p>The JDK's Collator will not do: it skips spaces and hyphens, which changes the baseline of
 * labels such as "1-9" and "10-19".
 */
final class LevelOrder {
  private static final String PUNCTUATION =
      "\t\n\r _-–—,;:!?.'‘’\"“”()[]{}@*/\\&#%`^°+±<=>|~−≤≥¢$£¥€";
  private static final String ACCENTS =
      "\u0301\u0300\u0306\u0302\u030C\u030A\u0308\u030B\u0303\u0307\u0338\u0327";
  private static final char END = 0;
  private static final char FIRST_RANK = 2;
  private static final char OTHER_SYMBOL = 0x80;
  private static final char LETTER_OR_DIGIT = 0x81;

  private LevelOrder() {}

  /** Text whose plain order is the order of the labels. Distinct labels get distinct keys. */
  static String key(String label) {
    String plain = Normalizer.normalize(label, Normalizer.Form.NFKD);
    StringBuilder letters = new StringBuilder();
    StringBuilder accents = new StringBuilder();
    StringBuilder cases = new StringBuilder();
    for (int i = 0; i < plain.length(); i++) {
      char typed = plain.charAt(i);
      for (char c : spelledOut(Character.toLowerCase(typed)).toCharArray()) {
        if (Character.getType(c) == Character.NON_SPACING_MARK) {
          accents.append(rank(c, ACCENTS, c));
        } else {
          letters
              .append(
                  Character.isLetterOrDigit(c)
                      ? LETTER_OR_DIGIT
                      : rank(c, PUNCTUATION, OTHER_SYMBOL))
              .append(c);
          accents.append((char) (FIRST_RANK - 1));
          cases.append(Character.isUpperCase(typed) ? 'b' : 'a');
        }
      }
    }
    return letters
        .append(END)
        .append(accents)
        .append(END)
        .append(cases)
        .append(END)
        .append(label)
        .toString();
  }

  private static char rank(char c, String order, char otherwise) {
    int index = order.indexOf(c);
    return index < 0 ? otherwise : (char) (FIRST_RANK + index);
  }

  /** Letters that Unicode does not decompose but that sort with plain ones. */
  private static String spelledOut(char c) {
    return switch (c) {
      case 'ß' -> "ss\u0338";
      case 'æ' -> "ae\u0338";
      case 'œ' -> "oe\u0338";
      case 'ø' -> "o\u0338";
      case 'ł' -> "l\u0338";
      case 'đ', 'ð' -> "d\u0338";
      default -> String.valueOf(c);
    };
  }
}
