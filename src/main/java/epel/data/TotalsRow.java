package epel.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.columns.Column;

/** Recognises a last row of totals or means, which would otherwise be fitted as an observation. */
final class TotalsRow {
  private static final Pattern LABEL =
      Pattern.compile("(?i)(grand |overall )?(total[se]?|totaal|sum(me)?|gesamt|mean|average)\\W*");

  private TotalsRow() {}

  static boolean isLast(Row last, List<Column<?>> columns) {
    List<Foot> feet =
        columns.stream()
            .filter(
                column -> column instanceof NumericColumn && !column.isMissing(column.size() - 1))
            .map(column -> Foot.of((NumericColumn<?>) column))
            .toList();
    String label =
        Arrays.stream(last.cells()).filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    if (LABEL.matcher(label).matches()) {
      return !occursAbove(label, columns) && feet.stream().anyMatch(Foot::isRoughSumOrMean);
    }
    return feet.size() == last.filled()
        && feet.stream().allMatch(Foot::isSum)
        && feet.stream().anyMatch(Foot::isBeyondChance);
  }

  private static boolean occursAbove(String label, List<Column<?>> columns) {
    int row = columns.get(0).size() - 1;
    return columns.stream()
        .anyMatch(
            column -> column.getString(row).equals(label) && column.asList().indexOf(label) < row);
  }

  /** A column's last value, and the values above it. */
  private record Foot(double last, DoubleSummaryStatistics above) {
    static Foot of(NumericColumn<?> column) {
      int row = column.size() - 1;
      return new Foot(
          column.getDouble(row),
          IntStream.range(0, row)
              .filter(i -> !column.isMissing(i))
              .mapToDouble(column::getDouble)
              .summaryStatistics());
    }

    /** Allows for rounding in the display. */
    boolean isRoughSumOrMean() {
      return above.getCount() > 1
          && (isNear(above.getSum(), 1e-2) || isNear(above.getAverage(), 1e-2));
    }

    boolean isSum() {
      return isNear(above.getSum(), 1e-6);
    }

    /**
     * A few small numbers add up to the next one often enough; a sum that towers over them does
     * not.
     */
    boolean isBeyondChance() {
      return above.getCount() >= 5
          && last > 2 * above.getMax()
          && (last >= 100 || last != Math.rint(last));
    }

    private boolean isNear(double target, double tolerance) {
      return Math.abs(last - target) <= tolerance * Math.abs(target);
    }
  }
}
