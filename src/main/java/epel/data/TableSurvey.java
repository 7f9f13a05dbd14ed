package epel.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The first pass over a table: it settles which rows are data, and surveys each column. */
final class TableSurvey {
  private static final int MOST_RAGGED_NOTES = 50;
  private static final int ROWS_BETWEEN_CHECKS = 64;

  private final TableRegion region;
  private final ReadSettings settings;
  private final FileSizeLimits limits;
  private final List<ColumnSurvey> columns = new ArrayList<>();
  private BitSet leftOut = new BitSet();
  private int rows;

  TableSurvey(TableRegion region, ReadSettings settings, FileSizeLimits limits, ReadNotes notes)
      throws IOException {
    this.region = region;
    this.settings = settings;
    this.limits = limits;
    boolean guess = settings.guess() && settings.lastLine() == null;
    var nonData = new NonDataRows(region);
    // A row of the wrong length is an error, unless it proves to be a footnote.
    List<Row> ragged = new ArrayList<>();
    survey(
        row -> {
          if (!region.fits(row)
              && ragged.add(row)
              && (!guess || ragged.size() > MOST_RAGGED_NOTES)) {
            throw region.ragged(ragged.get(0));
          }
          if (guess) {
            nonData.watch(row);
          }
        });
    if (guess) {
      leftOut = nonData.decide(columns, notes);
    }
    for (Row row : ragged) {
      if (!leftOut.get(row.line())) {
        throw region.ragged(row);
      }
    }
    if (!leftOut.isEmpty()) {
      // Afresh, because a label may have turned a column of numbers into text.
      survey(row -> {});
    }
  }

  List<ColumnSurvey> columns() {
    return columns;
  }

  int rows() {
    return rows;
  }

  /** Hands each row of data to the visitor. */
  void scan(Consumer<Row> visitor) throws IOException {
    region.scan(
        row -> {
          if (!leftOut.get(row.line())) {
            visitor.accept(row);
          }
        });
  }

  private void survey(Consumer<Row> watcher) throws IOException {
    columns.clear();
    rows = 0;
    widen(region.namedWidth());
    scan(watcher.andThen(this::add));
  }

  private void add(Row row) {
    widen(row.extent());
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).add(row.line(), row.cell(j), row.storedNumbers().get(j));
    }
    limits.checkCells((long) ++rows * columns.size());
    if (rows % ROWS_BETWEEN_CHECKS == 0) {
      limits.checkBytes(columns.stream().mapToLong(ColumnSurvey::bytesInTable).sum());
    }
  }

  private void widen(int width) {
    while (columns.size() < width) {
      limits.checkCells((long) rows * width);
      ColumnSurvey column = new ColumnSurvey(nameOf(columns.size()), settings);
      for (int i = 0; i < rows; i++) {
        column.add(0, "", false);
      }
      columns.add(column);
    }
  }

  private String nameOf(int column) {
    if (!region.name(column).isEmpty()) {
      return region.name(column);
    }
    StringBuilder name = new StringBuilder("V").append(column + 1);
    while (IntStream.range(0, region.namedWidth())
        .anyMatch(j -> region.name(j).equalsIgnoreCase(name.toString()))) {
      name.append('_');
    }
    return name.toString();
  }
}
