package epel.formula.columns;

import epel.EpelException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.Stream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.TimeColumn;
import tech.tablesaw.columns.Column;

/**
 * A column of dates or times. As in R, a date counts days since 1970, a date with a time counts
 * seconds since 1970 (UTC), and a time of day counts seconds since midnight.
 */
final class TimeCells implements Cells {
  private static final double MILLIS_PER_SECOND = 1000;
  private static final long NANOS_PER_MILLI = 1_000_000;

  private final Column<?> column;
  private final Content kind;

  TimeCells(Column<?> column) {
    this.column = column;
    if (column instanceof DateColumn) {
      kind = Content.DATES;
    } else if (column instanceof TimeColumn) {
      kind = Content.TIMES;
    } else if (column instanceof DateTimeColumn || column instanceof InstantColumn) {
      kind = Content.MOMENTS;
    } else {
      throw new EpelException(
          "Column '"
              + column.name()
              + "' has the type "
              + column.type().name()
              + ", which a model cannot use. Convert it to numbers or text.");
    }
  }

  @Override
  public Content kind() {
    return kind;
  }

  @Override
  public boolean isMissing(int row) {
    return column.isMissing(row);
  }

  @Override
  public double[] numbers(int[] rows) {
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = ticks(rows[i]) / (kind == Content.DATES ? 1 : MILLIS_PER_SECOND);
    }
    return values;
  }

  @Override
  public Groups groups(int[] rows) {
    long[] keys = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      keys[i] = ticks(rows[i]);
    }
    return Groups.ofKeys(keys, this::label);
  }

  /** Days for dates, and otherwise milliseconds, the finest unit that Tablesaw stores. */
  private long ticks(int row) {
    if (column instanceof DateColumn dates) {
      return dates.get(row).toEpochDay();
    }
    if (column instanceof TimeColumn times) {
      return times.get(row).toNanoOfDay() / NANOS_PER_MILLI;
    }
    if (column instanceof DateTimeColumn moments) {
      return moments.get(row).toInstant(ZoneOffset.UTC).toEpochMilli();
    }
    return ((InstantColumn) column).get(row).toEpochMilli();
  }

  private String label(long ticks) {
    return switch (kind) {
      case DATES -> LocalDate.ofEpochDay(ticks).toString();
      case TIMES -> LocalTime.ofNanoOfDay(ticks * NANOS_PER_MILLI).toString();
      default -> LocalDateTime.ofInstant(Instant.ofEpochMilli(ticks), ZoneOffset.UTC).toString();
    };
  }

  /** A column of the dates or times nearest to these days or seconds. */
  static Column<?> nearest(String name, Content kind, double[] values) {
    Stream<Instant> instants =
        Arrays.stream(values)
            .mapToObj(seconds -> Instant.ofEpochMilli(Math.round(seconds * MILLIS_PER_SECOND)));
    return switch (kind) {
      case DATES ->
          DateColumn.create(
              name, Arrays.stream(values).mapToObj(days -> LocalDate.ofEpochDay(Math.round(days))));
      case TIMES ->
          TimeColumn.create(name, instants.map(time -> LocalTime.ofInstant(time, ZoneOffset.UTC)));
      default -> InstantColumn.create(name, instants);
    };
  }
}
