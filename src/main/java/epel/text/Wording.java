package epel.text;

import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;

/** Builds messages that read the same under every default locale. */
public final class Wording {
  private Wording() {}

  /** {@link String#format} with a decimal point and English digit groups. */
  @FormatMethod
  public static String format(String template, Object... values) {
    return String.format(Locale.ENGLISH, template, values);
  }

  /** "1 row", "2 rows". */
  public static String count(long number, String noun) {
    // A formatter is slow to set up, and every fit counts several things.
    String digits = Math.abs(number) < 1000 ? Long.toString(number) : format("%,d", number);
    return digits + " " + noun + (number == 1 ? "" : "s");
  }

  /** "a", "a and b", "a, b and c"; a long list ends with the number left out. */
  public static String list(List<String> items) {
    int shown = items.size() > 9 ? 8 : items.size() - 1;
    if (shown <= 0) {
      return String.join("", items);
    }
    String last = items.size() > 9 ? (items.size() - shown) + " more" : items.get(shown);
    return String.join(", ", items.subList(0, shown)) + " and " + last;
  }
}
