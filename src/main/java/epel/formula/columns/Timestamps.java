package epel.formula.columns;

import epel.EpelException;
import epel.formula.syntax.Spelling;
import epel.text.Wording;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;

/**
 * A column of text that holds ISO 8601 times, such as 2021-03-01T08:30:00Z or 2021-03-01 08:30. A
 * time with no offset is in UTC, and a date alone is its midnight.
 */
public final class Timestamps implements Cells {
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)"
              + "(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)"
              + " ?(?:Z|UTC|GMT|([+-]\\d\\d(?::?\\d\\d)?))?)?");
  private static final int DATE_LENGTH = "2021-03-01".length();

  private final StringColumn column;
  private final Content kind;
  private final long[] millis;
  private final BitSet read = new BitSet();

  private Timestamps(StringColumn column, Content kind) {
    this.column = column;
    this.kind = kind;
    millis = new long[column.size()];
    for (int row = 0; row < millis.length; row++) {
      OptionalLong time = millis(text(column, row));
      if (time.isPresent()
          && (kind == Content.MOMENTS || text(column, row).length() == DATE_LENGTH)) {
        millis[row] = time.getAsLong();
        read.set(row);
      }
    }
  }

  /**
   * The text as times, if the fit had dates there or most cells are times; else as other text.
   * Dates alone are left as labels, since a reader gives those a type of their own.
   */
  static Cells orText(StringColumn column, @Nullable Content fitted) {
    if (fitted != null && fitted.isDated()) {
      return new Timestamps(column, fitted);
    }
    if (fitted == null
        && IntStream.range(0, column.size())
            .mapToObj(row -> text(column, row))
            .anyMatch(cell -> cell.length() > DATE_LENGTH && millis(cell).isPresent())) {
      var times = new Timestamps(column, Content.MOMENTS);
      long present = IntStream.range(0, column.size()).filter(row -> !times.isMissing(row)).count();
      if (2L * times.read.cardinality() > present) {
        return times;
      }
    }
    return new TextCells(column, fitted == Content.TIMES ? null : fitted);
  }

  /** Milliseconds since 1970 in UTC, if the text is an ISO date with or without a time. */
  public static OptionalLong millis(String text) {
    if (text.length() < DATE_LENGTH || text.charAt(4) != '-') {
      return OptionalLong.empty();
    }
    Matcher parts = ISO.matcher(text);
    if (!parts.matches()) {
      return OptionalLong.empty();
    }
    try {
      String time = Objects.requireNonNullElse(parts.group(2), "00:00").replace(',', '.');
      return OptionalLong.of(
          LocalDate.parse(parts.group(1))
              .atTime(LocalTime.parse(time))
              .toInstant(ZoneOffset.of(Objects.requireNonNullElse(parts.group(3), "Z")))
              .toEpochMilli());
    } catch (DateTimeException noSuchTime) {
      return OptionalLong.empty();
    }
  }

  private static String text(StringColumn column, int row) {
    return Objects.requireNonNullElse(column.get(row), "").strip();
  }

  @Override
  public Content kind() {
    return kind;
  }

  @Override
  public boolean isMissing(int row) {
    if (read.get(row)) {
      return false;
    }
    NumberText look = NumberText.of(text(column, row));
    return look == NumberText.BLANK || look == NumberText.MARKER;
  }

  @Override
  public double[] numbers(int[] rows) {
    for (int row : rows) {
      if (!read.get(row)) {
        throw new EpelException(
            Wording.format(
                "Column '%s' should hold %s, written as in %s, but row %d has '%s'. Correct that"
                    + " cell, or empty it if the value is missing. If the values are categories,"
                    + " fit with factor(%s).",
                column.name(),
                kind.description,
                kind.example(),
                row + 1,
                text(column, row),
                Spelling.name(column.name())));
      }
    }
    return Arrays.stream(rows).mapToDouble(row -> millis[row] / kind.millisPerUnit()).toArray();
  }

  /** In order of time, each labelled as it is first written. */
  @Override
  public Groups groups(int[] rows) {
    if (!Arrays.stream(rows).allMatch(read::get)) {
      return new TextCells(column, Content.LABELS).groups(rows);
    }
    Map<Long, String> spellings = new HashMap<>();
    for (int row : rows) {
      spellings.putIfAbsent(millis[row], column.get(row));
    }
    return Groups.ofKeys(
        Arrays.stream(rows).mapToLong(row -> millis[row]).toArray(),
        time -> Objects.requireNonNull(spellings.get(time)));
  }
}
