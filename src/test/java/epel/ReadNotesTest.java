package epel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class ReadNotesTest {
  private static final String FILES = "src/test/resources/epel/data/";
  private static final String TOTALS = FILES + "totals_then_mean.csv";
  private static final String NOTE =
      "Left out lines 42 and 43 (\"Total\" and \"Mean\"): summaries of other rows.";

  @TempDir Path folder;

  @Test
  void oneLineIsPrintedAndOnlyIfThereIsSomethingToSay() throws IOException {
    assertThat(printedOnReading(FILES + "totals_clean.csv")).isEmpty();
    assertThat(printedOnReading(TOTALS).lines())
        .singleElement()
        .asString()
        .contains("40 rows from totals_then_mean.csv", NOTE, "guess(false)");
    Path untidy = write("\"A\n\ttitle\"\n,y,z\n1,5%,-\n2,6%,1\n");
    assertThat(printedOnReading(untidy.toString()).lines())
        .singleElement()
        .asString()
        .contains("\"A title\"", "Epel.notes(table) has 1 more");
  }

  @Test
  void notesFollowATableIntoThoseMadeFromIt() {
    Table table = Epel.read(TOTALS);
    table.addColumns(table.numberColumn("x").square().setName("x2"));
    assertThat(
            List.of(
                table,
                table.copy(),
                table.where(table.numberColumn("x").isGreaterThan(3)).sortOn("y"),
                table.selectColumns("x", "y").dropRowsWithMissingValues(),
                table.rejectColumns("id").first(5).dropRows(0)))
        .allSatisfy(made -> assertThat(Epel.notes(made)).containsExactly(NOTE));
    assertThat(Epel.notes(Table.create("totals_then_mean"))).isEmpty();
    assertThat(Epel.notes(Table.create())).isEmpty();
    assertThat(Epel.notes(Epel.read(TOTALS, ReadOptions.defaults().guess(false)))).isEmpty();
    assertThat(Epel.notes(table.setName("trial"))).containsExactly(NOTE);
  }

  @Test
  void aFitRepeatsTheNotesAndIgnoresTheTotals() {
    Table table = Epel.read(TOTALS).setName("trial");
    Fit fit = Epel.linear("y ~ x", table).fit(Inference.laplace());
    // R's lm gives 0.3375 without the two rows, and 3.37 with them.
    assertThat(fit.mean("x")).isCloseTo(0.3375, within(0.02));
    assertThat(fit.toString().replaceAll("\\s+", " "))
        .contains("On reading totals_then_mean.csv: " + NOTE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          a;b/1,234;0.5 => 1,234 in `a` (line 2) as 1234
          a,b/1,5%/2,6% => percentages in `b`
          a,b/1,5/2,- => "-" in `b` (first on line 3)
          a,b/1,01-02-2024/2,03-04-2024 => dates in `b` as text
          a,b/1,x/2,Zürich => Windows-1252, since line 3
          """)
  void anAssumptionIsNoted(String text, String note) throws IOException {
    assertThat(Epel.notes(Epel.read(write(text.replace('/', '\n')))))
        .singleElement()
        .asString()
        .contains(note);
  }

  private Path write(String text) throws IOException {
    return Files.write(folder.resolve("data.csv"), text.getBytes("windows-1252"));
  }

  private static String printedOnReading(String file) {
    var printed = new ByteArrayOutputStream();
    PrintStream out = System.out;
    PrintStream err = System.err;
    try (var both = new PrintStream(printed, true, UTF_8)) {
      System.setOut(both);
      System.setErr(both);
      Epel.read(file);
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    return printed.toString(UTF_8);
  }
}
