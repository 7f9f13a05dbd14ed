package epel.kernel;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Explains the bare cast failure with which Tablesaw answers a request for the wrong column type.
 */
final class ColumnHint {
  private static final String COLUMN = "tech\\.tablesaw\\.api\\.(\\w+)Column";
  private static final Pattern CAST =
      Pattern.compile(COLUMN + " cannot be cast to class " + COLUMN);
  private static final Set<String> WHOLE = Set.of("Short", "Int", "Long");
  private static final Set<String> REAL = Set.of("Float", "Double");

  private ColumnHint() {}

  /** Returns a message to give in place of an exception's own, or null if it is another failure. */
  static @Nullable String of(String exceptionClass, @Nullable String message) {
    Matcher cast = CAST.matcher(String.valueOf(message));
    if (!exceptionClass.equals(ClassCastException.class.getName()) || !cast.find()) {
      return null;
    }
    String actual = cast.group(1);
    String fact = "The column's type is %sColumn, not %sColumn.".formatted(actual, cast.group(2));
    if (WHOLE.contains(actual) || REAL.contains(actual)) {
      return fact
          + (WHOLE.contains(actual) ? " It holds whole numbers." : "")
          + " Use numberColumn(name), which takes any numbers.";
    }
    String getter = actual.substring(0, 1).toLowerCase(Locale.ROOT) + actual.substring(1);
    return fact + " Use " + getter + "Column(name).";
  }
}
