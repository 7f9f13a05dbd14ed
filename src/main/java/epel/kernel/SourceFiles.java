package epel.kernel;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Reads scripts, notebooks, and the packed copy of {@code kernel-config}. */
public final class SourceFiles {
  private SourceFiles() {}

  /** Returns the text of a file of {@code kernel-config}. */
  public static String config(String name) {
    try (InputStream in = SourceFiles.class.getResourceAsStream("/epel/kernel-config/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a file's text, without the byte order mark that Windows editors add. */
  static String read(Path file) {
    if (Files.isDirectory(file) || !Files.exists(file)) {
      throw new SnippetException("There is no file " + file.toAbsolutePath() + ".");
    }
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
          .replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw new SnippetException("Cannot read " + file + ": " + e);
    }
  }

  static List<String> codeCells(Path notebook) {
    String json = read(notebook);
    try {
      List<String> cells = new ArrayList<>();
      for (JsonElement element :
          JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("cells")) {
        JsonObject cell = element.getAsJsonObject();
        if (cell.get("cell_type").getAsString().equals("code")) {
          cells.add(joined(cell.get("source")));
        }
      }
      return cells;
    } catch (RuntimeException malformed) {
      throw new SnippetException(notebook + " is not a Jupyter notebook of format 4.");
    }
  }

  private static String joined(JsonElement source) {
    return source.isJsonArray()
        ? source.getAsJsonArray().asList().stream()
            .map(JsonElement::getAsString)
            .collect(Collectors.joining())
        : source.getAsString();
  }
}
