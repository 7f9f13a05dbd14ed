package epel.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/** The cells of a column with few distinct texts, in two bytes each. */
final class Labels {
  private static final int MOST_LABELS = 4096;
  private static final int LONGEST = 200;

  /** A distinct cell. It is text unless it is a code for a missing value. */
  record Label(char code, boolean isText) {}

  private final Map<String, Label> known = new HashMap<>();
  private char[] codes = new char[16];
  private int rows;

  /** Adds a cell that has come before. Returns null, and adds nothing, if the cell is new. */
  @Nullable Label repeat(String cell) {
    Label label = known.get(cell);
    if (label != null) {
      append(label);
    }
    return label;
  }

  /** Adds a new cell, and tells whether there was room for it. */
  boolean introduce(String cell, boolean isText) {
    if (known.size() == MOST_LABELS || cell.length() > LONGEST) {
      return false;
    }
    var label = new Label((char) known.size(), isText);
    known.put(cell, label);
    append(label);
    return true;
  }

  /** Appends every cell to a column, as the function rewrites it. */
  void copyTo(StringColumn column, UnaryOperator<String> rewrite) {
    String[] texts = new String[known.size()];
    known.forEach((cell, label) -> texts[label.code] = rewrite.apply(cell));
    for (int i = 0; i < rows; i++) {
      column.append(texts[codes[i]]);
    }
  }

  private void append(Label label) {
    if (rows == codes.length) {
      codes = Arrays.copyOf(codes, rows + rows / 2);
    }
    codes[rows++] = label.code;
  }
}
