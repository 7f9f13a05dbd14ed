package epel.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the Tablesaw calls of "Coming from R" to what the R beside them gives. */
class PreparingDataTest {
  /** A table, a column, and its values; a missing one is empty. */
  private static final String EXPECTED =
      """
      d sales: 10,12,20,,5
      d staff: 2,3,4,5,2
      large sales: 12,20
      both sales: 20
      some sales: 10,12,5
      known sales: 10,12,20,5
      others sales: 12,20,5
      narrow firm: a,a,b,b,c
      sorted staff: 4,2,2,5,3
      more perHead: 5,4,5,,2.5
      more centred: -1.75,0.25,8.25,,-6.75
      more period: early,late,early,late,early
      more workers: 2,3,4,5,2
      means firmMean: 11,20,5
      counts Count: 2,2,1
      matched region: north,north,south,south
      kept region: north,north,south,south,
      withMeans firmMean: 11,11,20,20,5
      stacked sales: 12,20,10,12,5
      wide 2020: 10,20,5
      wide 2021: 12,,
      tall value: 10,2,12,3,20,4,,5,5,2
      back sales: 10,12,20,,5
      """;

  @Test
  void eachResultIsRs() throws IOException {
    String page = Files.readString(Path.of("docs/coming-from-r.md"));
    String code =
        Pattern.compile("(?s)```java(.*?)```")
            .matcher(page.substring(page.indexOf("## Preparing data")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    String shown =
        EXPECTED
            .lines()
            .map(line -> line.replaceAll("(\\w+) (\\w+):.*", "cells($1, \"$1\", \"$2\")"))
            .collect(Collectors.joining(" + "));
    try (var kernel = new HeadlessKernel(Map.of())) {
      kernel.eval(
          code
              + """
              String cells(Table t, String table, String column) {
                var cells = new ArrayList<String>();
                for (int i = 0; i < t.rowCount(); i++) cells.add(t.getString(i, column));
                return table + " " + column + ": " + String.join(",", cells) + "\\n";
              }
              """);
      assertThat(kernel.textOf(shown)).isEqualToIgnoringWhitespace(EXPECTED);
      assertThat(
              kernel.textOf(
                  """
                  List.of(d.columnCount(), narrow.columnCount(),
                      Math.round(1000 * more.doubleColumn("logSales").getDouble(0)),
                      d.where(sales.isNotEqualTo(10)).rowCount(), d.sortOn("-sales").column("sales").isMissing(0),
                      d.pivot("firm", "year", "sales", sum).getString(1, "2021")).toString()
                  """))
          .contains(List.of(4, 2, 2303, 4, true, 0).toString());
    }
  }
}
