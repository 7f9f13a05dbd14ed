package epel.data;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** Recognises a column of dates, which as text would sort in the wrong order. */
final class Dates {
  private static final List<DateTimeFormatter> FORMATS =
      Stream.of(
              "uuuu-M-d",
              "uuuu/M/d",
              "d.M.uuuu",
              "d/M/uuuu",
              "M/d/uuuu",
              "d-M-uuuu",
              "M-d-uuuu",
              "d MMM uuuu",
              "d-MMM-uuuu",
              "MMM d, uuuu")
          .map(
              pattern ->
                  DateTimeFormatter.ofPattern(pattern, Locale.US)
                      .withResolverStyle(ResolverStyle.STRICT))
          .toList();

  private Dates() {}

  /** The cells as dates, or the text itself unless there is just one way to read them all. */
  static Column<?> orText(StringColumn text) {
    List<DateColumn> readings =
        FORMATS.stream().flatMap(format -> read(text, format).stream()).toList();
    return readings.size() == 1 ? readings.get(0) : text;
  }

  private static Optional<DateColumn> read(StringColumn text, DateTimeFormatter format) {
    DateColumn dates = DateColumn.create(text.name());
    for (String cell : text) {
      if (cell.isEmpty()) {
        dates.appendMissing();
        continue;
      }
      try {
        LocalDate date = LocalDate.parse(cell, format);
        if (date.getYear() < 1000 || date.getYear() > 9999) {
          return Optional.empty();
        }
        dates.append(date);
      } catch (DateTimeParseException notADate) {
        return Optional.empty();
      }
    }
    return Optional.of(dates);
  }
}
