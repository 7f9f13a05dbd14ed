package epel.data;

import java.util.List;
import java.util.stream.IntStream;

/** Finds the header among the first rows, below any title, notes or row of group names. */
final class HeaderSearch {
  private final List<Row> rows;
  private final int typicalFill;
  private final int[] numberColumns;

  HeaderSearch(List<Row> rows) {
    this.rows = rows;
    // The lower half is taken to be data, whatever stands above it.
    List<Row> body = rows.subList(rows.size() / 2, rows.size());
    typicalFill = body.stream().mapToInt(Row::filled).sorted().toArray()[body.size() / 2];
    int width = body.stream().mapToInt(Row::extent).max().orElse(0);
    numberColumns =
        IntStream.range(0, width)
            .filter(
                j ->
                    2 * body.stream().filter(row -> Numeral.isNumber(row.cell(j))).count()
                        > body.size())
            .toArray();
  }

  /** The index of the header: the first row with a name over each column of numbers. */
  int find() {
    int[] candidates =
        IntStream.range(0, rows.size() - 1)
            .takeWhile(i -> rows.get(i).filled() < typicalFill || !looksLikeData(rows.get(i)))
            .filter(i -> namesTheNumbers(rows.get(i)))
            .toArray();
    for (int i : candidates) {
      if (IntStream.of(candidates).noneMatch(later -> later > i && isTitleOf(i, rows.get(later)))) {
        return i;
      }
    }
    // With no numbers to go by, or with numbers for names, only a plain title is passed over.
    int index = 0;
    while (index + 2 < rows.size() && isPlainTitle(rows.get(index), rows.get(index + 1))) {
      index++;
    }
    return index;
  }

  /** Whether a row has numbers, and no text, over the columns of numbers. */
  boolean looksLikeData(Row row) {
    return IntStream.of(numberColumns).noneMatch(j -> isName(row.cell(j)))
        && IntStream.of(numberColumns).anyMatch(j -> Numeral.isNumber(row.cell(j)));
  }

  private boolean namesTheNumbers(Row row) {
    if (numberColumns.length == 0) {
      return false;
    }
    // R leaves row names unnamed: the first cell is empty, or the header is one cell short.
    int shift =
        row.extent() == numberColumns[numberColumns.length - 1] && row.filled() == typicalFill - 1
            ? 1
            : 0;
    return row.filled() >= typicalFill - 1
        && IntStream.of(numberColumns)
            .allMatch(
                j ->
                    (j == 0 && (shift == 1 || row.cell(0).isEmpty()))
                        || isName(row.cell(j - shift)));
  }

  /** Tells a title above the header from the header above a row of units. */
  private boolean isTitleOf(int index, Row later) {
    Row row = rows.get(index);
    return rows.get(index + 1).line() > row.line() + 1
        || row.cell(0).startsWith("#")
        || row.filled() < later.filled()
        || row.cells().length > later.cells().length;
  }

  private boolean isPlainTitle(Row row, Row next) {
    boolean comment = row.cell(0).startsWith("#") && row.cells().length != next.cells().length;
    boolean namesOneOfTwo = typicalFill == 2 && row.cell(0).isEmpty();
    return comment || (row.filled() == 1 && typicalFill > 1 && !namesOneOfTwo);
  }

  private static boolean isName(String cell) {
    return !MissingCodes.amongNumbers(cell) && !Numeral.isNumber(cell);
  }
}
