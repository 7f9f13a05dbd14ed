package epel.report;

import java.util.List;
import java.util.stream.Collectors;

/** A summary as Markdown, with a pipe table. */
public final class MarkdownFormat {
  private MarkdownFormat() {}

  /** The Markdown, ending in a line break. */
  public static String of(Document document) {
    var out = new StringBuilder("**" + escape(document.title().strip()) + "**\n\n");
    out.append(bullets(document.linesBefore())).append(row(document.header()));
    out.append("|:--").append("|--:".repeat(document.header().size() - 1)).append("|\n");
    document.rows().forEach(cells -> out.append(row(cells)));
    return (out + "\n" + bullets(document.linesAfter())).stripTrailing() + "\n";
  }

  private static String bullets(List<Document.Line> lines) {
    return lines.stream()
            .map(line -> "- **" + escape(line.label()) + ":** " + escape(line.text()) + "\n")
            .collect(Collectors.joining())
        + (lines.isEmpty() ? "" : "\n");
  }

  private static String row(List<String> cells) {
    return cells.stream()
        .map(MarkdownFormat::escape)
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String escape(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]|~$^]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("\\R", " ");
  }
}
