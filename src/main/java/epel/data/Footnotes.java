package epel.data;

import java.util.regex.Pattern;

/** Tells a remark below the table from an observation whose values are all missing. */
final class Footnotes {
  private static final Pattern MARKED =
      Pattern.compile(
          "(?is)(data )?(sources?|notes?|footnotes?|quelle|fuente|fonte|anmerkung(en)?) ?:.*"
              + "|(#|//) .*|©.*");
  // A key and its value, a footnote's sign, a sentence, a database's count of rows, or a rule.
  private static final Pattern PROSE =
      Pattern.compile(
          "(?s)[\\p{L} ]+:( .*)?|([*†‡¹²³]++ ?|\\(\\w\\) |\\[\\w] |\\w\\) ).*\\p{L}.*"
              + "|(\\S++ ++){3}.*\\p{L}{4}\\.|\\(\\d+ rows?.*\\)|[-=_`]{3,}");

  private Footnotes() {}

  /** Whether a row calls itself a note, as "Source: survey" does. */
  static boolean isMarked(Row row) {
    return MARKED.matcher(row.caption()).matches();
  }

  /**
   * Whether a row can be the first of the notes.
   *
   * @param outOfPlace whether it breaks the table's pattern, as by a blank line or too few cells
   */
  static boolean opens(Row row, boolean outOfPlace) {
    String text = row.text();
    return isMarked(row)
        || ((row.filled() == 1 || outOfPlace) && PROSE.matcher(text).matches())
        || (outOfPlace && !row.hasNumber() && row.filled() == 1 && text.contains(" "));
  }
}
