package epel.data;

import epel.EpelException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook: the one named, or the first that holds data. */
final class Worksheet implements RowSource {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DAY_OR_YEAR = Pattern.compile("[dyDY]");
  private static final int COVER_ROWS = 50;
  private static final double LAST_DAY = 2_958_465; // 31 December 9999

  private final Path file;
  private final @Nullable String name;
  private final int skip;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private boolean countsFrom1904;

  Worksheet(Path file, ReadSettings settings) throws IOException {
    FileSizeLimits.checkUnpackedSize(file);
    this.file = file;
    name = settings.sheet();
    skip = Objects.requireNonNullElse(settings.skip(), 0);
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    try (var workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
      countsFrom1904 = workbook.isDate1904();
      scanSheet(choose(workbook.getSheets().toList()), visitor);
    } catch (EpelException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged part with whatever exception its parsing runs into.
      throw notAWorkbook(e);
    }
  }

  @Override
  public boolean omitsEmptyCells() {
    return true;
  }

  @Override
  public boolean mayHaveRowNames() {
    return false;
  }

  @Override
  public boolean separatedBy(char separator) {
    return false;
  }

  static EpelException notAWorkbook(Exception cause) {
    return new EpelException(
        "it is a damaged xlsx workbook, or another kind of zip archive (ods, xlsb, numbers). Open"
            + " it and save the table as xlsx or CSV.",
        cause);
  }

  private Sheet choose(List<Sheet> sheets) throws IOException {
    if (name == null) {
      return firstWithData(sheets);
    }
    String wanted = name.strip();
    return sheets.stream()
        .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new EpelException(
                    "it has no sheet called \""
                        + wanted
                        + "\". Its sheets are "
                        + sheets.stream().map(Sheet::getName).toList()
                        + "."));
  }

  /** Passes over a cover sheet, which has content but not rows of numbers. */
  private Sheet firstWithData(List<Sheet> sheets) throws IOException {
    List<Sheet> withContent = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        List<Row> top = new ArrayList<>();
        scanSheet(sheet, row -> top.add(row) && top.size() < COVER_ROWS);
        if (top.size() == COVER_ROWS
            || top.stream()
                    .filter(row -> Arrays.stream(row.cells()).anyMatch(Numeral::isNumber))
                    .count()
                > 1) {
          return sheet;
        }
        if (!top.isEmpty()) {
          withContent.add(sheet);
        }
      }
    }
    return withContent.isEmpty() ? sheets.get(0) : withContent.get(0);
  }

  private void scanSheet(Sheet sheet, Predicate<Row> visitor) throws IOException {
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
      int line = 0;
      while (rows.hasNext()) {
        var stored = rows.next();
        line = Math.max(line + 1, stored.getRowNum());
        Row row = convert(line, stored);
        if (line > skip && row.extent() > 0 && !visitor.test(row)) {
          return;
        }
      }
    }
  }

  private Row convert(int line, org.dhatim.fastexcel.reader.Row stored) {
    String[] cells = new String[stored.getCellCount()];
    BitSet numbers = new BitSet();
    for (int j = 0; j < cells.length; j++) {
      Cell cell = stored.getOptionalCell(j).orElse(null);
      if (cell == null) {
        cells[j] = "";
      } else if (cell.getValue() instanceof Boolean truth) {
        cells[j] = truth ? "TRUE" : "FALSE";
      } else if (cell.getValue() instanceof BigDecimal) {
        double value = Double.parseDouble(cell.getRawValue());
        boolean date = value >= 1 && value <= LAST_DAY && showsDate(cell);
        cells[j] = date ? date(value) : Numeral.plain(value);
        numbers.set(j, !date);
      } else {
        cells[j] = Row.clean(Objects.requireNonNullElse(cell.getRawValue(), ""));
      }
    }
    return new Row(line, cells, numbers);
  }

  private boolean showsDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    if (format == null) {
      return id != null && ((id >= 14 && id <= 17) || id == 22); // the built-in date formats
    }
    return dateFormats.computeIfAbsent(
        format, f -> DAY_OR_YEAR.matcher(LITERALS.matcher(f).replaceAll("")).find());
  }

  /** The library's own conversion refuses the result of a formula. */
  private String date(double days) {
    // Spreadsheets that count from 1900 take it for a leap year.
    LocalDateTime origin =
        countsFrom1904
            ? LocalDateTime.of(1904, 1, 1, 0, 0)
            : LocalDateTime.of(1899, 12, days < 60 ? 31 : 30, 0, 0);
    LocalDateTime time = origin.plusSeconds(Math.round(days * 86_400));
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }
}
