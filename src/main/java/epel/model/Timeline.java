package epel.model;

import epel.EpelException;
import epel.formula.columns.Rows;
import epel.text.Digits;
import epel.text.Wording;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * A column of times as whole steps, so that a gap can be told from a step. The step is the shortest
 * interval between two times: in the numbers' own units, or in days, weekdays or months. Where the
 * times lie on no such grid, or are text other than dates, successive times are one step apart.
 *
 * @param panel the column of the units that each have a series, if there are several
 * @param step in the scale's units; absent if the times are only ranked
 */
public record Timeline(String column, Optional<String> panel, Scale scale, OptionalDouble step) {

  /** A time may be off the grid by this share of a step, as 1950.083 is. */
  private static final double ROUNDING = 0.05;

  /** On a grid, at least this share of the intervals are one step. */
  private static final double LEAST_UNBROKEN = 0.25;

  /** What times are counted in. */
  enum Scale {
    PLAIN(""),
    SECONDS("second"),
    DAYS("day"),
    WEEKDAYS("weekday"),
    MONTHS("month");

    final String noun;

    Scale(String noun) {
      this.noun = noun;
    }

    /** From days since 1970, which began on a Thursday. */
    double of(double value) {
      return switch (this) {
        case PLAIN, SECONDS, DAYS -> value;
        case WEEKDAYS -> 5 * Math.floor((value + 3) / 7) + Math.floorMod((long) value + 3, 7);
        case MONTHS -> LocalDate.ofEpochDay((long) value).getLong(ChronoField.PROLEPTIC_MONTH);
      };
    }
  }

  /** That of a model which names a column of times, as its whole table shows it. */
  public static Timeline of(Specification model) {
    String column = model.time().orElseThrow();
    Rows rows = Rows.complete(model.data(), List.of(column));
    Optional<double[]> days = CodedDates.days(rows, column);
    if (days.isEmpty() && rows.holdsText(column)) {
      return new Timeline(column, panel(model), Scale.PLAIN, OptionalDouble.empty());
    }
    double[] times =
        Arrays.stream(days.orElseGet(() -> rows.numbers(column))).sorted().distinct().toArray();
    Scale scale =
        days.isPresent()
            ? calendar(times)
            : rows.kind(column).isTemporal() ? Scale.SECONDS : Scale.PLAIN;
    return new Timeline(
        column, panel(model), scale, step(Arrays.stream(times).map(scale::of).toArray()));
  }

  /** The units followed in time: the clusters, or finer absorbed ones, as firms in industries. */
  private static Optional<String> panel(Specification model) {
    String time = model.time().orElseThrow();
    return model
        .cluster()
        .map(
            cluster ->
                model.absorbed().isEmpty()
                    ? cluster
                    : Stream.concat(Stream.of(cluster), model.absorbed().stream())
                        .filter(unit -> identifyRows(model.data(), unit, time))
                        .findFirst()
                        .orElse(cluster));
  }

  private static boolean identifyRows(Table table, String unit, String time) {
    Rows rows = Rows.complete(table, Stream.of(unit, time).distinct().toList());
    int[] units = rows.groups(unit).codes();
    int[] times = rows.groups(time).codes();
    return IntStream.range(0, rows.count())
            .mapToObj(i -> new Moment(units[i], times[i]))
            .distinct()
            .count()
        == rows.count();
  }

  private static Scale calendar(double[] days) {
    double shortest = Arrays.stream(intervals(days)).min().orElse(1);
    if (shortest >= 26 && step(Arrays.stream(days).map(Scale.MONTHS::of).toArray()).isPresent()) {
      return Scale.MONTHS;
    }
    boolean noWeekends = Arrays.stream(days).allMatch(day -> Math.floorMod((long) day + 3, 7) < 5);
    return shortest == 1 && noWeekends ? Scale.WEEKDAYS : Scale.DAYS;
  }

  private static double[] intervals(double[] sorted) {
    return IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]).toArray();
  }

  private static OptionalDouble step(double[] sorted) {
    double[] intervals = intervals(sorted);
    double shortest = Arrays.stream(intervals).min().orElse(0);
    double[] single = Arrays.stream(intervals).filter(gap -> gap < 1.5 * shortest).toArray();
    double step = Arrays.stream(single).average().orElse(0);
    boolean grid =
        step > 0
            && single.length >= LEAST_UNBROKEN * intervals.length
            && Arrays.stream(intervals)
                .allMatch(gap -> Math.abs(gap / step - Math.rint(gap / step)) < ROUNDING);
    return grid ? OptionalDouble.of(step) : OptionalDouble.empty();
  }

  /** Each row's place in time, in steps. */
  public long[] places(Rows rows) {
    if (step.isEmpty()) {
      return Arrays.stream(TimeOrder.of(rows, column, series(rows)).ranks())
          .asLongStream()
          .toArray();
    }
    boolean dated = scale != Scale.PLAIN && scale != Scale.SECONDS;
    double[] times =
        Arrays.stream(
                (dated ? CodedDates.days(rows, column) : Optional.<double[]>empty())
                    .orElseGet(() -> rows.numbers(column)))
            .map(scale::of)
            .toArray();
    double[] distinct = Arrays.stream(times).sorted().distinct().toArray();
    long[] places = new long[distinct.length];
    // Interval by interval, so that the rounding of the times does not add up.
    for (int i = 1; i < places.length; i++) {
      places[i] = places[i - 1] + Math.round((distinct[i] - distinct[i - 1]) / step.getAsDouble());
    }
    return Arrays.stream(times)
        .mapToLong(time -> places[Arrays.binarySearch(distinct, time)])
        .toArray();
  }

  private int[] series(Rows rows) {
    return panel.map(name -> rows.groups(name).codes()).orElseGet(() -> new int[rows.count()]);
  }

  /** The rows of a table that have a time, and a cluster if it is a panel. */
  private Rows timed(Table table) {
    return Rows.complete(table, Stream.concat(Stream.of(column), panel.stream()).toList());
  }

  private record Moment(int series, long place) {}

  /**
   * For a number of steps, each row's row so much earlier in its series, or -1.
   *
   * @throws EpelException if two rows of a series have one time
   */
  public IntFunction<int[]> earlierRows(Table table) {
    Rows rows = timed(table);
    long[] places = places(rows);
    int[] series = series(rows);
    var rowAt = new HashMap<Moment, Integer>();
    for (int i = 0; i < places.length; i++) {
      Integer twin = rowAt.put(new Moment(series[i], places[i]), rows.sourceRow(i));
      if (twin != null) {
        throw new EpelException(
            Wording.format(
                "Rows %d and %d have the same %s%s, and a series has one row for each time. %s",
                twin + 1,
                rows.sourceRow(i) + 1,
                column,
                panel.filter(name -> !name.equals(column)).map(name -> " and " + name).orElse(""),
                panel.isPresent()
                    ? "Drop the repeat, or cluster by (or absorb) the column that tells them apart."
                    : "For a panel, name its units with .cluster(...)."));
      }
    }
    return steps -> {
      int[] earlier = new int[table.rowCount()];
      Arrays.fill(earlier, -1);
      for (int i = 0; i < places.length; i++) {
        earlier[rows.sourceRow(i)] =
            rowAt.getOrDefault(new Moment(series[i], places[i] - steps), -1);
      }
      return earlier;
    };
  }

  /** Refuses a table in which two rows of a series have one time. */
  public void requireOneRowForEachTime(Table table) {
    var unused = earlierRows(table);
  }

  /** The column, its step and its gaps, in words. */
  public String describe(Table table) {
    Rows rows = timed(table);
    if (step.isEmpty()) {
      return rows.holdsText(column)
          ? column + ", taking " + TimeOrder.of(rows, column, series(rows)) + " as successive"
          : column + ", which is unevenly spaced, so successive values are taken as one step";
    }
    long[] places = Arrays.stream(places(rows)).sorted().distinct().toArray();
    long gaps =
        IntStream.range(1, places.length).filter(i -> places[i] > places[i - 1] + 1).count();
    double size = step.getAsDouble();
    return column
        + ", in steps of "
        + (scale == Scale.PLAIN ? Digits.brief(size) : Wording.count(Math.round(size), scale.noun))
        + (gaps == 0 ? "" : " with " + Wording.count(gaps, "gap"));
  }
}
