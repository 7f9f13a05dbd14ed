package epel.data;

import epel.EpelException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Turns rows into typed columns: one pass for the numbers, and a second only if there is text. */
final class TableAssembler {
  private final RowSource source;
  private final TableRegion region;
  private final ReadSettings settings;
  private final FileSizeLimits limits;
  private final int rowLimit;
  private final List<ColumnSurvey> surveys = new ArrayList<>();
  private final BitSet occupied = new BitSet();
  private int rows;
  private @Nullable Row lastRow;

  private TableAssembler(
      RowSource source, TableRegion region, ReadSettings settings, FileSizeLimits limits, int rowLimit) {
    this.source = source;
    this.region = region;
    this.settings = settings;
    this.limits = limits;
    this.rowLimit = rowLimit;
  }

  static Table assemble(String name, RowSource source, ReadSettings settings, FileSizeLimits limits)
      throws IOException {
    TableRegion region = new TableRegion(source, settings);
    var whole = new TableAssembler(source, region, settings, limits, Integer.MAX_VALUE);
    List<Column<?>> columns = whole.columns();
    if (TotalsRow.isLast(Objects.requireNonNull(whole.lastRow), columns)) {
      // Read afresh, because the row's label may have turned a column of numbers into text.
      columns.clear();
      columns = new TableAssembler(source, region, settings, limits, whole.rows - 1).columns();
    }
    return Table.create(name, columns);
  }

  private List<Column<?>> columns() throws IOException {
    widen(region.namedWidth());
    region.scanData(rowLimit, this::survey);
    checkTextColumnsExist();
    DecimalMarks marks = new DecimalMarks(surveys, source, settings.decimal());
    List<Column<?>> columns = new ArrayList<>();
    List<TextColumn> texts = new ArrayList<>();
    for (int j = 0; j < surveys.size(); j++) {
      ColumnSurvey survey = surveys.get(j);
      if (region.name(j).isEmpty() && !occupied.get(j)) {
        continue;
      }
      char decimal = marks.of(survey);
      Column<?> column;
      if (survey.isNumbers(decimal)) {
        column = NumberColumns.of(survey.name(), survey.takeValues(decimal));
      } else {
        StringColumn cells = StringColumn.create(survey.name());
        texts.add(new TextColumn(j, survey, decimal, cells));
        column = cells;
      }
      if (!isRowNumbers(j, column)) {
        columns.add(column);
      }
    }
    surveys.clear();
    if (!texts.isEmpty()) {
      region.scanData(rowLimit, row -> texts.forEach(text -> text.append(row)));
      if (texts.get(0).cells().size() != rows) {
        throw new EpelException("it changed while it was being read. Read it again.");
      }
    }
    columns.replaceAll(
        column ->
            column instanceof StringColumn text && !settings.text().contains(text.name())
                ? Dates.orText(text)
                : column);
    return columns;
  }

  private void survey(Row row) {
    widen(row.extent());
    for (int j = 0; j < surveys.size(); j++) {
      String cell = row.cell(j);
      surveys.get(j).add(row.line(), cell, row.storedNumbers().get(j));
      if (!cell.isEmpty()) {
        occupied.set(j);
      }
    }
    lastRow = row;
    limits.checkCells((long) ++rows * surveys.size());
  }

  private void widen(int width) {
    while (surveys.size() < width) {
      limits.checkCells((long) rows * width);
      ColumnSurvey survey = new ColumnSurvey(nameOf(surveys.size()), settings);
      for (int i = 0; i < rows; i++) {
        survey.add(0, "", false);
      }
      surveys.add(survey);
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

  /**
   * R and pandas number the rows in an unnamed first column, which must not enter {@code y ~ .}.
   */
  private boolean isRowNumbers(int index, Column<?> column) {
    return index == 0
        && region.name(0).isEmpty()
        && region.namedWidth() > 0
        && column instanceof IntColumn numbers
        && numbers.countMissing() == 0
        && numbers.countUnique() == rows;
  }

  private void checkTextColumnsExist() {
    List<String> names = surveys.stream().map(ColumnSurvey::name).toList();
    for (String name : settings.text()) {
      if (!names.contains(name)) {
        throw new EpelException(
            "it has no column `" + name + "` to keep as text. Its columns are " + names + ".");
      }
    }
  }

  private record TextColumn(int index, ColumnSurvey survey, char decimal, StringColumn cells) {
    void append(Row row) {
      cells.append(survey.asText(row.cell(index), row.storedNumbers().get(index), decimal));
    }
  }
}
