package epel.kernel;

import epel.study.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;

/**
 * Runs each document in a fresh session, and writes the outcome in a file beside it. The Vector API
 * stays off, as it is slow without the optimising compiler.
 */
final class DocumentRunner {
  static final String PASSED = "passed";
  private static final Pattern JAVA_BLOCK = Pattern.compile("(?ms)^ *```java *$(.*?)^ *```");

  private DocumentRunner() {}

  public static void main(String[] documents) throws IOException {
    System.setProperty(Plan.BRIEF_PROPERTY, "true");
    for (String document : documents) {
      Files.writeString(outcomeOf(Path.of(document)), outcome(Path.of(document)));
    }
    System.exit(0);
  }

  static String outcome(Path document) {
    try {
      run(document);
      return PASSED;
    } catch (RuntimeException e) {
      return String.valueOf(e.getMessage());
    }
  }

  static Path outcomeOf(Path document) {
    return Path.of(document + ".outcome");
  }

  private static void run(Path document) {
    String name = document.getFileName().toString();
    if (name.endsWith(".jsh")) {
      try (var session = new Session()) {
        session.run(document, System.out);
      }
      return;
    }
    try (var kernel = new HeadlessKernel(Map.of())) {
      if (name.endsWith(".ipynb")) {
        SourceFiles.codeCells(document).forEach(cell -> runCell(kernel, cell));
      } else {
        runPage(kernel, SourceFiles.read(document), name);
      }
      kernel.displayed.stream()
          .filter(Objects::nonNull)
          .map(HeadlessKernel::text)
          .filter(text -> text.startsWith("This value cannot be shown"))
          .forEach(
              text -> {
                throw new SnippetException(text);
              });
    }
  }

  private static void runCell(HeadlessKernel kernel, String cell) {
    try {
      DisplayData value = kernel.eval(cell);
      kernel.displayed.add(value);
    } catch (SnippetException e) {
      throw new SnippetException(e.getMessage() + "\nin the cell\n" + cell);
    }
  }

  private static void runPage(HeadlessKernel kernel, String page, String name) {
    Consumer<Object> show = value -> kernel.displayed.add(kernel.render(value));
    Matcher block = JAVA_BLOCK.matcher(page);
    while (block.find()) {
      // Padded, so that an error gives its line on the page.
      String padding = "\n".repeat(Splitter.newlines(page, block.start(1)));
      kernel.session().evalScript(padding + block.group(1), name, show);
    }
  }
}
