package epel.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each worksheet to its solutions. An exercise is an answer cell and then a check cell. */
class WorksheetsTest {
  private static final Path FOLDER = Path.of("notebooks", "worksheets");

  private record Cell(String kind, String source) {}

  static List<String> worksheets() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".ipynb"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("worksheets")
  void theCopiesDifferInEveryAnswerAndNowhereElse(String name) {
    List<Cell> blank = cells(FOLDER.resolve(name));
    List<Cell> solved = cells(FOLDER.resolve("solutions").resolve(name));
    List<String> kinds = blank.stream().map(Cell::kind).toList();
    assertThat(solved).extracting(Cell::kind).contains("answer").isEqualTo(kinds);
    for (int i = 0; i < blank.size(); i++) {
      if (kinds.get(i).equals("answer")) {
        assertThat(solved.get(i)).isNotEqualTo(blank.get(i));
        assertThat(kinds.get(i + 1)).isEqualTo("check");
      } else {
        assertThat(solved.get(i)).isEqualTo(blank.get(i));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("worksheets")
  void eachCheckTellsBlankFromWrongFromRight(String name) {
    List<Cell> blank = cells(FOLDER.resolve(name));
    List<Cell> solved = cells(FOLDER.resolve("solutions").resolve(name));
    try (var kernel = new HeadlessKernel(Map.of())) {
      for (int i = 0; i < blank.size(); i++) {
        String source = blank.get(i).source();
        if (blank.get(i).kind().equals("code")) {
          // Not rendered: .ci/run draws the charts.
          String fromHere = source.replace("%load ", "%load " + FOLDER + "/");
          kernel.session().evalScript(fromHere, name, value -> {});
        } else if (blank.get(i).kind().equals("answer")) {
          List<String> verdicts = new ArrayList<>();
          String wrong = source.replace("blank", "-7").replace("\"?\"", "\"neither\"");
          for (String answer : List.of(source, wrong, solved.get(i).source())) {
            kernel.eval(answer);
            verdicts.add(kernel.textOf(blank.get(i + 1).source()));
          }
          assertThat(verdicts.get(0)).as(source).isEqualTo("Not answered yet.");
          assertThat(verdicts.get(1)).as(source).matches("Not yet\\. .{10,}");
          assertThat(verdicts.get(2)).as(source).isEqualTo("Correct.");
        }
      }
    }
  }

  /** A cell's kind is its tag, or else its type. */
  private static List<Cell> cells(Path notebook) {
    JsonObject json = JsonParser.parseString(SourceFiles.read(notebook)).getAsJsonObject();
    List<Cell> cells = new ArrayList<>();
    for (JsonElement element : json.getAsJsonArray("cells")) {
      JsonObject cell = element.getAsJsonObject();
      JsonArray tags = cell.getAsJsonObject("metadata").getAsJsonArray("tags");
      JsonElement kind = tags == null || tags.isEmpty() ? cell.get("cell_type") : tags.get(0);
      String source =
          cell.getAsJsonArray("source").asList().stream()
              .map(JsonElement::getAsString)
              .collect(Collectors.joining());
      cells.add(new Cell(kind.getAsString(), source));
    }
    return cells;
  }
}
