package epel.model;

import epel.formula.columns.Cells;
import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a column of times as days since 1970, however its dates are written. Without that, the turn
 * of the year in 19504, 19511 would pass for a gap, and a missing "1950 Q2" would go unseen.
 */
final class CodedDates {
  private static final int SECONDS_PER_DAY = 86_400;
  private static final int FIRST_YEAR = 1500;
  private static final int LAST_YEAR = 2200;

  /** 19500131, 195001, the quarters 19501 and 1950.1, and the month 1950.01. */
  private static final List<DoubleUnaryOperator> NUMERIC_CODES =
      List.of(
          code -> day(Math.floor(code / 10_000), Math.floor(code / 100) % 100, code % 100),
          code -> day(Math.floor(code / 100), code % 100, 1),
          code -> day(Math.floor(code / 10), 3 * whole(code % 10) - 2, 1),
          code -> day(Math.floor(code), 3 * whole(code % 1 * 10) - 2, 1),
          code -> day(Math.floor(code), code % 1 * 100, 1));

  private static final String PERIOD = "(?<period>q[1-4]|m?\\d\\d?|[a-z]{3,9})";

  /** 1950 Q1, 1950-01, 1950m1 and 1950 Jan, and the same with the year last. */
  private static final List<Pattern> LABELS =
      List.of(
          Pattern.compile("(?<year>\\d{4})(?:[-/:. ]|(?=[a-z]))" + PERIOD),
          Pattern.compile(PERIOD + "[-/:. ](?<year>\\d{4})"));

  private CodedDates() {}

  /** Empty unless every row holds a date. A month or a quarter is given its first day. */
  static Optional<double[]> days(Rows rows, String column) {
    if (rows.holdsText(column)) {
      Groups groups = rows.groups(column);
      double[] days = groups.labels().stream().mapToDouble(CodedDates::dayOfLabel).toArray();
      return decoded(Arrays.stream(groups.codes()).asDoubleStream().toArray(), k -> days[(int) k]);
    }
    double[] values = rows.numbers(column);
    Cells.Content kind = rows.kind(column);
    if (kind == Cells.Content.MOMENTS) {
      return decoded(values, t -> t % SECONDS_PER_DAY == 0 ? t / SECONDS_PER_DAY : Double.NaN);
    }
    if (kind.isTemporal()) {
      return kind == Cells.Content.DATES ? Optional.of(values) : Optional.empty();
    }
    return NUMERIC_CODES.stream().flatMap(code -> decoded(values, code).stream()).findFirst();
  }

  private static Optional<double[]> decoded(double[] values, DoubleUnaryOperator code) {
    double[] days = Arrays.stream(values).map(code).takeWhile(Double::isFinite).toArray();
    return days.length == values.length ? Optional.of(days) : Optional.empty();
  }

  private static double dayOfLabel(String label) {
    return LABELS.stream()
        .map(pattern -> pattern.matcher(label.strip().toLowerCase(Locale.ROOT)))
        .filter(Matcher::matches)
        .mapToDouble(
            found -> day(Integer.parseInt(found.group("year")), month(found.group("period")), 1))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** From 1; zero if the period is none. */
  private static int month(String period) {
    String digits = period.replaceAll("\\D", "");
    if (!digits.isEmpty()) {
      return period.startsWith("q") ? 3 * Integer.parseInt(digits) - 2 : Integer.parseInt(digits);
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(period.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  /** Zero, which no part of a date is, unless the number is whole but for rounding. */
  private static int whole(double number) {
    return Math.abs(number - Math.rint(number)) < 1e-6 ? (int) Math.rint(number) : 0;
  }

  private static double day(double year, double month, double day) {
    if (year < FIRST_YEAR || year > LAST_YEAR) {
      return Double.NaN;
    }
    try {
      return (double) LocalDate.of((int) year, whole(month), whole(day)).toEpochDay();
    } catch (DateTimeException notADate) {
      return Double.NaN;
    }
  }
}
