package epel.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Several fits in one table, with a column for each and a row for every term of any. */
public final class SideBySide {
  private static final String ADVICE =
      "Square brackets hold calibrated 95% intervals, for fits whose sds are too small because few"
          + " units inform them. Quote those.";

  private SideBySide() {}

  /**
   * One fit's column.
   *
   * @param details what sets it apart, but is too long for its label
   * @param footer labelled cells for the rows below the terms
   */
  public record Column(
      String label,
      Coefficients coefficients,
      Context context,
      List<String> details,
      Map<String, String> footer) {}

  /** The summary, with each cell a mean and its sd in brackets. */
  public static Document document(String title, List<Column> columns) {
    var header = new ArrayList<>(List.of("mean (sd)"));
    var rows = new LinkedHashMap<String, List<String>>();
    var calibrated = new LinkedHashMap<String, List<String>>();
    var footers = new LinkedHashMap<String, List<String>>();
    var warnings = new LinkedHashMap<String, List<String>>();
    for (Column column : columns) {
      int at = header.size();
      header.add(column.label);
      for (int term = 0; term < column.coefficients.names().size(); term++) {
        List<String> cells = column.coefficients.row(term);
        row(rows, cells.get(0), columns.size()).set(at, cells.get(1) + " (" + cells.get(2) + ")");
        if (column.coefficients.advice().isPresent()) {
          row(calibrated, cells.get(0), columns.size())
              .set(at, "[" + cells.get(5) + ", " + cells.get(6) + "]");
        }
      }
      column.footer.forEach((label, cell) -> row(footers, label, columns.size()).set(at, cell));
      column
          .context
          .warnings()
          .forEach(w -> warnings.computeIfAbsent(w, unused -> new ArrayList<>()).add(column.label));
    }
    var all = new ArrayList<List<String>>();
    rows.forEach(
        (term, cells) -> {
          all.add(cells);
          List<String> limits = calibrated.get(term);
          if (limits != null) {
            limits.set(0, "");
            all.add(limits);
          }
        });
    all.addAll(footers.values());
    List<String> labelled =
        warnings.entrySet().stream()
            .map(w -> "(" + String.join(", ", w.getValue()) + ") " + w.getKey())
            .toList();
    return new Document(
        title,
        key(columns),
        header,
        all,
        calibrated.isEmpty() ? Map.of() : Map.of("Report", ADVICE),
        List.of(),
        labelled,
        numbers(title, columns));
  }

  /** What each column is of, then the lines on the data and the prior that all share. */
  private static Map<String, String> key(List<Column> columns) {
    var key = new LinkedHashMap<String, String>();
    boolean oneModel =
        columns.stream().map(column -> column.context.title()).distinct().count() == 1;
    if (oneModel) {
      key.put("Model", columns.get(0).context.title());
    }
    for (Column column : columns) {
      List<String> own = new ArrayList<>(oneModel ? List.of() : List.of(column.context.title()));
      own.addAll(column.details);
      if (!own.isEmpty()) {
        key.put(column.label, String.join(". ", own));
      }
    }
    columns
        .get(0)
        .context
        .before()
        .forEach(
            (label, text) -> {
              if (columns.stream()
                  .allMatch(column -> text.equals(column.context.before().get(label)))) {
                key.putIfAbsent(label, text);
              }
            });
    return key;
  }

  private static List<String> row(Map<String, List<String>> rows, String label, int width) {
    return rows.computeIfAbsent(
        label,
        unused -> {
          var cells = new ArrayList<>(Collections.nCopies(width + 1, ""));
          cells.set(0, label);
          return cells;
        });
  }

  private static Table numbers(String title, List<Column> columns) {
    boolean calibrated =
        columns.stream().anyMatch(column -> column.coefficients.advice().isPresent());
    return columns.stream()
        .map(
            column -> {
              Table table = column.coefficients.table(title);
              if (calibrated && column.coefficients.advice().isEmpty()) {
                Coefficients.CALIBRATED.forEach(
                    name -> table.addColumns(DoubleColumn.create(name, table.rowCount())));
              }
              return table.insertColumn(
                  1,
                  StringColumn.create("fit", Collections.nCopies(table.rowCount(), column.label)));
            })
        .reduce(Table::append)
        .orElseThrow();
  }
}
