package epel.kernel;

import epel.notebook.Display;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The values of expressions as text. */
public final class Values {
  /** Gives a session in a terminal the {@code display} that notebooks have. */
  public static final String DISPLAY_IMPORT = "import static epel.kernel.Values.display;";

  /** Stands for a value of null, where null itself means that there is no value. */
  static final Object NULL =
      new Object() {
        @Override
        public String toString() {
          return "null";
        }
      };

  private Values() {}

  /** Prints a value as it is shown when it ends a line. */
  public static void display(@Nullable Object value) {
    System.out.println(text(value));
  }

  /** Returns the text of a value, with the elements of an array rather than its address. */
  static String text(@Nullable Object value) {
    if (value instanceof Table table) {
      return Display.text(table);
    }
    if (value instanceof Column<?> column) {
      return Display.text(Table.create(column));
    }
    String bracketed = Arrays.deepToString(new Object[] {value});
    return bracketed.substring(1, bracketed.length() - 1);
  }
}
