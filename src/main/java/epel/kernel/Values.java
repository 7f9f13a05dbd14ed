package epel.kernel;

import epel.notebook.Display;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The values of expressions as text. */
final class Values {
  private Values() {}

  /** Returns the text of a value, with the elements of an array rather than its address. */
  static String text(@Nullable Object value) {
    if (value instanceof Table table) {
      return Display.text(table);
    }
    String bracketed = Arrays.deepToString(new Object[] {value});
    return bracketed.substring(1, bracketed.length() - 1);
  }
}
