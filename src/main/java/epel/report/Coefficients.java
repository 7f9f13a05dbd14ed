package epel.report;

import epel.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A centre, a spread and a 95% interval for each term.
 *
 * @param headings of the centre and the spread, such as "mean" and "sd"
 * @param intervals each term's two ends
 */
public record Coefficients(
    List<String> names,
    List<String> headings,
    double[] centres,
    double[] spreads,
    List<double[]> intervals) {
  /** The numbers, with the columns term, the two headings, lower and upper. */
  public Table table(String title) {
    return Table.create(
        title,
        StringColumn.create("term", names),
        DoubleColumn.create(headings.get(0), centres),
        DoubleColumn.create(headings.get(1), spreads),
        DoubleColumn.create("lower", intervals.stream().mapToDouble(ends -> ends[0]).toArray()),
        DoubleColumn.create("upper", intervals.stream().mapToDouble(ends -> ends[1]).toArray()));
  }

  /** A summary with this as its table. */
  public Document document(Context context) {
    var header = new ArrayList<>(List.of("", "2.5%", "97.5%"));
    header.addAll(1, headings);
    return new Document(
        context.title(),
        context.before(),
        header,
        IntStream.range(0, names.size()).mapToObj(this::row).toList(),
        context.after(),
        context.notes(),
        context.warnings(),
        table(context.title()));
  }

  /** A term's name and its four numbers, rounded where its spread is. */
  public List<String> row(int term) {
    double[] ends = intervals.get(term);
    // A long tail can make the sd far wider than the interval, whose ends still need digits.
    double width = (ends[1] - ends[0]) / 3;
    double resolution =
        width > 1e-6 * spreads[term] ? Math.min(spreads[term], width) : spreads[term];
    var cells = new ArrayList<>(List.of(names.get(term)));
    for (double value : new double[] {centres[term], spreads[term], ends[0], ends[1]}) {
      cells.add(Digits.within(value, resolution));
    }
    return cells;
  }
}
