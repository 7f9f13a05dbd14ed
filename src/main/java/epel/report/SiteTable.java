package epel.report;

import epel.text.Digits;
import epel.text.Wording;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** The sites of expectation propagation, the prior's first, as a table. */
public record SiteTable(List<Site> sites) {
  private static final int ROWS_NAMED = 4;

  /**
   * One site.
   *
   * @param share its share of the global precision
   * @param gap the distance from its tilted moments to the global ones, in sds
   */
  public record Site(List<Integer> rows, double share, double gap) {}

  /** The table at full precision. */
  public Table numbers() {
    return Table.create(
        "Sites",
        IntColumn.create("site", IntStream.range(0, sites.size())),
        IntColumn.create("rows", sites.stream().mapToInt(site -> site.rows().size())),
        DoubleColumn.create("share", sites.stream().mapToDouble(Site::share)),
        DoubleColumn.create("gap", sites.stream().mapToDouble(Site::gap)));
  }

  /** The table for reading, with the global approximation's means and sds below it. */
  public Document document(Context context, List<String> names, double[] means, double[] sds) {
    String global =
        IntStream.range(0, names.size())
            .mapToObj(
                j ->
                    Wording.format(
                        "%s %s (sd %s)",
                        names.get(j),
                        Digits.within(means[j], sds[j]),
                        Digits.within(sds[j], sds[j])))
            .collect(Collectors.joining(", "));
    return new Document(
        "Expectation propagation. " + context.title(),
        context.before(),
        List.of("site", "share of precision", "gap to tilted, in sds"),
        IntStream.range(0, sites.size()).mapToObj(this::row).toList(),
        context.withAfter("Global", global).after(),
        context.notes(),
        context.warnings(),
        numbers());
  }

  private List<String> row(int number) {
    Site site = sites.get(number);
    return List.of(
        number + ": " + holding(site.rows()),
        Wording.format("%.3f", site.share()),
        Wording.format("%.3f", site.gap()));
  }

  private static String holding(List<Integer> rows) {
    if (rows.isEmpty()) {
      return "the prior";
    }
    String first =
        rows.stream().limit(ROWS_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
    return (rows.size() == 1 ? "row " : "rows ")
        + first
        + (rows.size() > ROWS_NAMED
            ? Wording.format(" and %,d more", rows.size() - ROWS_NAMED)
            : "");
  }
}
