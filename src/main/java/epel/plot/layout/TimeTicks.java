package epel.plot.layout;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Ticks at round dates and times, on an axis that counts from the start of 1970. */
final class TimeTicks {
  private static final long DAY = 86_400_000;

  private record Spacing(ChronoUnit unit, String pattern, List<Integer> multiples) {}

  private static final List<Spacing> SPACINGS =
      List.of(
          new Spacing(ChronoUnit.SECONDS, "HH:mm:ss", List.of(1, 5, 15, 30)),
          new Spacing(ChronoUnit.MINUTES, "HH:mm", List.of(1, 5, 15, 30)),
          new Spacing(ChronoUnit.HOURS, "HH:mm", List.of(1, 3, 6)),
          new Spacing(ChronoUnit.DAYS, "d MMM uuuu", List.of(1, 2, 7, 14)),
          new Spacing(ChronoUnit.MONTHS, "MMM uuuu", List.of(1, 2, 3, 6)),
          new Spacing(ChronoUnit.YEARS, "uuuu", List.of(1, 2, 5, 10, 20, 50, 100, 500)));

  private TimeTicks() {}

  /** At most about so many ticks; none is finer than a day if that is the axis's unit. */
  static List<Axis.Tick> of(Axis axis, double millisPerUnit, int most) {
    double length = (axis.max() - axis.min()) * millisPerUnit;
    for (Spacing spacing : SPACINGS) {
      long unit = spacing.unit.getDuration().toMillis();
      for (int multiple : spacing.multiples) {
        if (unit >= Math.min(DAY, millisPerUnit) && length <= (double) most * multiple * unit) {
          return ticks(axis, millisPerUnit, spacing, multiple);
        }
      }
    }
    return List.of();
  }

  private static List<Axis.Tick> ticks(
      Axis axis, double millisPerUnit, Spacing spacing, int multiple) {
    LocalDateTime start =
        LocalDateTime.ofInstant(
            Instant.ofEpochMilli((long) (axis.min() * millisPerUnit)), ZoneOffset.UTC);
    // Counting from year 0 puts the ticks on round years, months and hours.
    LocalDateTime origin = LocalDateTime.of(0, 1, 1, 0, 0);
    var format = DateTimeFormatter.ofPattern(spacing.pattern, Locale.ENGLISH);
    List<Axis.Tick> ticks = new ArrayList<>();
    for (long k = spacing.unit.between(origin, start) / multiple; ; k++) {
      LocalDateTime time = origin.plus(k * multiple, spacing.unit);
      double value = time.toInstant(ZoneOffset.UTC).toEpochMilli() / millisPerUnit;
      if (value > axis.max()) {
        return ticks;
      }
      if (value >= axis.min()) {
        ticks.add(new Axis.Tick(value, format.format(time)));
      }
    }
  }
}
