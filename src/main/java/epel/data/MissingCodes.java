package epel.data;

import java.util.Locale;
import java.util.Set;

/** The usual ways to write that a value is missing. */
final class MissingCodes {
  // Exact in case: "Na" is sodium and "Nan" a name.
  private static final Set<String> AMONG_LABELS =
      Set.of("", "NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "NaN", "nan");
  // #NV, #N/D and #N/B are #N/A as Excel writes it in other languages.
  private static final Set<String> AMONG_NUMBERS =
      Set.of(
          "", "na", "n/a", "n.a.", "#n/a", "#nv", "#n/d", "#n/b", "<na>", "null", "#null!",
          "missing", "?", "\\n", "nan", ".", "..", "-", "--", "–", "—");

  private MissingCodes() {}

  static boolean amongLabels(String cell) {
    return AMONG_LABELS.contains(cell);
  }

  static boolean amongNumbers(String cell) {
    return AMONG_NUMBERS.contains(cell.toLowerCase(Locale.ROOT));
  }
}
