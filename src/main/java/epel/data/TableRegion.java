package epel.data;

import epel.EpelException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Where a table lies in its file: the names of its columns, and which rows are its data. */
final class TableRegion {
  private static final int SAMPLE_ROWS = 100;

  private final RowSource source;
  private final Row header;
  private final Row firstRow;
  private final List<String> names = new ArrayList<>();

  TableRegion(RowSource source, ReadSettings settings) throws IOException {
    this.source = source;
    List<Row> sample = sample(source);
    boolean headed = !Boolean.FALSE.equals(settings.header());
    HeaderSearch search = new HeaderSearch(sample);
    int index = headed && settings.skip() == null ? search.find() : 0;
    header = sample.get(index);
    if (settings.header() == null && search.looksLikeData(header)) {
      throw new EpelException(
          "line "
              + header.line()
              + " holds numbers where the column names should be. Pass"
              + " ReadOptions.defaults().header(false) if the file has no names, header(true) if"
              + " these are the names, or skip(n) to pass over n lines.");
    }
    if (headed && index + 1 == sample.size()) {
      throw new EpelException(
          "it has column names on line " + header.line() + " but no rows of data.");
    }
    List<Row> body = sample.subList(headed ? index + 1 : index, sample.size());
    firstRow = body.get(0);
    if (headed) {
      if (omitsRowNames(body)) {
        names.add("");
      }
      for (int j = 0; j < header.extent(); j++) {
        names.add(header.cell(j).replaceAll("\\s*[\\r\\n]\\s*", " "));
      }
      checkNamesDiffer();
    }
  }

  /** The name of a column, or an empty string where the header gives none. */
  String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  /** The number of columns up to the last that has a name. */
  int namedWidth() {
    return names.size();
  }

  /** Hands at most so many rows of data to the visitor, refusing ragged ones. */
  void scanData(int limit, Consumer<Row> visitor) throws IOException {
    int[] count = {0};
    source.scan(
        row -> {
          if (Thread.currentThread().isInterrupted()) {
            throw new EpelException("the reading was interrupted.");
          }
          if (row.line() < firstRow.line()) {
            return true;
          }
          FileSizeLimits.checkColumns(row);
          checkWidth(row);
          visitor.accept(row);
          return ++count[0] < limit;
        });
  }

  private static List<Row> sample(RowSource source) throws IOException {
    List<Row> sample = new ArrayList<>();
    source.scan(
        row -> {
          FileSizeLimits.checkColumns(row);
          sample.add(row);
          return sample.size() < SAMPLE_ROWS;
        });
    if (sample.isEmpty()) {
      throw new EpelException(
          "it is empty where the table should be. Check that it was saved with its data.");
    }
    return sample;
  }

  /** R's write.table starts each row with a distinct label, and gives that column no name. */
  private boolean omitsRowNames(List<Row> body) {
    int width = header.cells().length + 1;
    return source.mayHaveRowNames()
        && header.filled() == header.cells().length
        && firstRow.cells().length == width
        && 2 * body.stream().filter(row -> row.cells().length == width).count() > body.size()
        && body.stream().anyMatch(row -> row.extent() == width)
        && body.stream().map(row -> row.cell(0)).filter(TableRegion::canBeRowName).distinct().count()
            == body.size();
  }

  private static boolean canBeRowName(String cell) {
    return !cell.isEmpty()
        && (cell.chars().allMatch(Character::isDigit) || !Numeral.isNumber(cell));
  }

  private void checkNamesDiffer() {
    // Tablesaw ignores case in column names.
    Map<String, String> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : names) {
      String earlier = seen.put(name, name);
      if (earlier != null && !name.isEmpty()) {
        throw new EpelException(
            "the header on line "
                + header.line()
                + (earlier.equals(name)
                    ? " has two columns called `" + name + "`"
                    : " has columns `"
                        + earlier
                        + "` and `"
                        + name
                        + "`, which differ only in case")
                + ". Rename one, or pass ReadOptions.defaults().skip(n) if the header comes after n"
                + " lines.");
      }
    }
  }

  private void checkWidth(Row row) {
    int size = row.cells().length;
    int width = Math.max(names.size(), header.cells().length);
    // Some programs end the header, or every row, with a spare separator.
    boolean spare =
        size == firstRow.cells().length && size >= names.size() && row.extent() <= width;
    if (size != width && size != names.size() && !spare && !source.omitsEmptyCells()) {
      throw new EpelException(
          "line "
              + row.line()
              + " has "
              + size
              + (size == 1 ? " cell" : " cells")
              + " where the table that starts on line "
              + header.line()
              + " has "
              + width
              + ". "
              + (size > width
                  ? "Put quotes round any cell that holds the separator."
                  : "Fill in the row (NA for a missing value), or delete it if it is a note.")
              + " If the table is not laid out as that assumes, pass ReadOptions.defaults() with"
              + " separator(';') or skip(n).");
    }
  }
}
