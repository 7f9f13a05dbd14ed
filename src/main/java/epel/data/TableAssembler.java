package epel.data;

import epel.EpelException;
import epel.data.ColumnSurvey.Example;
import epel.text.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Turns rows into typed columns: one pass for numbers and labels, and a second for other text. */
final class TableAssembler {
  private static final int SMALLEST_YEAR_OR_ID = 1000;

  private final RowSource source;
  private final ReadSettings settings;
  private final ReadNotes notes;
  private final TableRegion region;
  private final TableSurvey survey;

  TableAssembler(RowSource source, ReadSettings settings, FileSizeLimits limits, ReadNotes notes)
      throws IOException {
    this.source = source;
    this.settings = settings;
    this.notes = notes;
    region = new TableRegion(source, settings, notes);
    survey = new TableSurvey(region, settings, limits, notes);
  }

  /** The table. Call it once. */
  Table assemble(String name) throws IOException {
    if (survey.rows() == 0) {
      throw new EpelException("it has column names but no rows of data.");
    }
    checkTextColumnsExist();
    var marks = new DecimalMarks(survey.columns(), source, settings.decimal());
    List<Column<?>> columns = new ArrayList<>();
    List<TextColumn> texts = new ArrayList<>();
    List<String> unnamed = new ArrayList<>();
    List<String> percentages = new ArrayList<>();
    for (int j = 0; j < survey.columns().size(); j++) {
      ColumnSurvey cells = survey.columns().get(j);
      boolean hasName = !region.name(j).isEmpty();
      if (!hasName && cells.blanks() == survey.rows()) {
        continue;
      }
      char decimal = marks.of(cells);
      Column<?> column;
      if (cells.isNumbers(decimal)) {
        column = NumberColumns.of(cells.name(), cells.values(decimal));
      } else {
        StringColumn text = StringColumn.create(cells.name());
        if (!cells.copyLabelsTo(text, decimal)) {
          texts.add(new TextColumn(j, cells, decimal, text));
        }
        column = text;
      }
      cells.forgetValues();
      if (!hasName && region.namedWidth() > 0) {
        if (j == 0 && settings.guess() && isRowNumbers(column)) {
          notes.leftOut(
              "the first column: row numbers, with no name on line " + region.headerLine());
          continue;
        }
        unnamed.add(cells.name());
      }
      if (cells.isPercentages()) {
        percentages.add(cells.name());
      }
      columns.add(column);
    }
    fill(texts);
    var dates = new Dates();
    columns.replaceAll(
        column ->
            column instanceof StringColumn text && !settings.text().contains(text.name())
                ? dates.orText(text)
                : column);
    marks.report(notes);
    dates.report(notes);
    source.report(notes);
    report(unnamed, percentages);
    return Table.create(name, columns);
  }

  private void fill(List<TextColumn> texts) throws IOException {
    if (!texts.isEmpty()) {
      survey.scan(row -> texts.forEach(text -> text.append(row)));
      if (texts.get(0).cells().size() != survey.rows()) {
        throw new EpelException("it changed while it was being read. Read it again.");
      }
    }
  }

  /**
   * R and pandas number the rows in an unnamed first column, which must not enter {@code y ~ .}.
   * Years, ages and ids can stand there too, so the numbers must count the rows, but for any that
   * were filtered out.
   */
  private boolean isRowNumbers(Column<?> column) {
    int rows = column.size();
    if (!(column instanceof IntColumn numbers)
        || numbers.countMissing() > 0
        || numbers.countUnique() < rows) {
      return false;
    }
    IntSummaryStatistics range = IntStream.range(0, rows).map(numbers::getInt).summaryStatistics();
    boolean evenSteps =
        rows > 2
            && IntStream.range(1, rows)
                    .map(i -> numbers.getInt(i) - numbers.getInt(i - 1))
                    .distinct()
                    .count()
                == 1;
    return range.getMin() >= 0
        && (range.getMax() <= rows
            || (region.hasRowNamesOfR()
                ? range.getMin() < SMALLEST_YEAR_OR_ID
                : !evenSteps && range.getMax() < 2L * rows));
  }

  private void report(List<String> unnamed, List<String> percentages) {
    if (!unnamed.isEmpty()) {
      notes.assumed(
          Wording.format(
              "Line %d has no name for %s, now called %s.",
              region.headerLine(),
              Wording.count(unnamed.size(), "column"),
              ReadNotes.columns(unnamed)));
    }
    if (!percentages.isEmpty()) {
      notes.assumed("Divided the percentages in " + ReadNotes.columns(percentages) + " by 100.");
    }
    List<String> codes = new ArrayList<>();
    for (ColumnSurvey column : survey.columns()) {
      Example code = column.doubtfulMissingCode();
      if (code != null) {
        codes.add(
            Wording.format(
                "%s in `%s` (first on line %d)",
                ReadNotes.quote(code.cell()), column.name(), code.line()));
      }
    }
    if (!codes.isEmpty()) {
      notes.assumed("Read as missing: " + Wording.list(codes) + ".");
    }
  }

  private void checkTextColumnsExist() {
    List<String> names = survey.columns().stream().map(ColumnSurvey::name).toList();
    for (String name : settings.text()) {
      if (!names.contains(name)) {
        throw new EpelException(
            Wording.format(
                "it has no column `%s` to keep as text. Its columns are %s.",
                name, ReadNotes.columns(names)));
      }
    }
  }

  private record TextColumn(int index, ColumnSurvey survey, char decimal, StringColumn cells) {
    void append(Row row) {
      cells.append(survey.asText(row.cell(index), row.storedNumbers().get(index), decimal));
    }
  }
}
