package epel.report;

import epel.text.Digits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A centre, a spread and a 95% interval for each term.
 *
 * @param headings of the centre and the spread, such as "mean" and "sd"
 * @param intervals each term's two ends
 * @param advice present where calibration moves an interval materially
 */
public record Coefficients(
    List<String> names,
    List<String> headings,
    double[] centres,
    double[] spreads,
    List<double[]> intervals,
    Optional<Advice> advice) {
  /** The names of the columns that hold the calibrated limits. */
  public static final List<String> CALIBRATED = List.of("calibrated_lower", "calibrated_upper");

  /** Each term's calibrated interval, and a sentence on which to quote. */
  public record Advice(List<double[]> intervals, String sentence) {}

  /** The columns term, the two headings, lower and upper, then any calibrated limits. */
  public Table table(String title) {
    Table table =
        Table.create(
            title,
            StringColumn.create("term", names),
            DoubleColumn.create(headings.get(0), centres),
            DoubleColumn.create(headings.get(1), spreads));
    addEnds(table, List.of("lower", "upper"), intervals);
    advice.ifPresent(shown -> addEnds(table, CALIBRATED, shown.intervals));
    return table;
  }

  private static void addEnds(Table table, List<String> columns, List<double[]> ends) {
    for (int side = 0; side < 2; side++) {
      int at = side;
      table.addColumns(
          DoubleColumn.create(columns.get(side), ends.stream().mapToDouble(pair -> pair[at])));
    }
  }

  /** A summary with this as its table. */
  public Document document(Context context) {
    var header = new ArrayList<>(List.of("", "2.5%", "97.5%"));
    header.addAll(1, headings);
    var after = new LinkedHashMap<String, String>();
    if (advice.isPresent()) {
      header.addAll(List.of("calibrated 2.5%", "calibrated 97.5%"));
      after.put("Report", advice.get().sentence);
    }
    after.putAll(context.after());
    return new Document(
        context.title(),
        context.before(),
        header,
        IntStream.range(0, names.size()).mapToObj(this::row).toList(),
        after,
        context.notes(),
        context.warnings(),
        table(context.title()));
  }

  /** A term's name and its numbers, rounded where its spread is. */
  public List<String> row(int term) {
    double[] ends = intervals.get(term);
    // A long tail can make the sd far wider than the interval, whose ends still need digits.
    double width = (ends[1] - ends[0]) / 3;
    double resolution =
        width > 1e-6 * spreads[term] ? Math.min(spreads[term], width) : spreads[term];
    DoubleStream calibrated =
        advice.stream().flatMapToDouble(shown -> DoubleStream.of(shown.intervals.get(term)));
    return Stream.concat(
            Stream.of(names.get(term)),
            DoubleStream.concat(
                    DoubleStream.of(centres[term], spreads[term], ends[0], ends[1]), calibrated)
                .mapToObj(value -> Digits.within(value, resolution)))
        .toList();
  }
}
