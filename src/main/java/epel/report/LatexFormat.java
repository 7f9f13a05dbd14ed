package epel.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A summary as a LaTeX table that needs no package. */
public final class LatexFormat {
  private LatexFormat() {}

  /** A table environment, ending in a line break. */
  public static String of(Document document) {
    var out = new StringBuilder("\\begin{table}[htbp]\n\\centering\n");
    out.append("\\caption{" + escape(document.title()) + "}\n");
    out.append("\\begin{tabular}{l" + "r".repeat(document.header().size() - 1) + "}\n\\hline\n");
    out.append(row(document.header())).append("\\hline\n");
    document.rows().forEach(cells -> out.append(row(cells)));
    out.append("\\hline\n\\end{tabular}\n\\par\\smallskip\n{\\footnotesize\\raggedright\n");
    Stream.concat(document.linesBefore().stream(), document.linesAfter().stream())
        .forEach(
            line ->
                out.append(
                    "\\textit{" + escape(line.label()) + ":} " + escape(line.text()) + "\\par\n"));
    return out.append("}\n\\end{table}\n").toString();
  }

  private static String row(List<String> cells) {
    return cells.stream()
        .map(cell -> escape(cell).replaceAll("(?<![\\p{L}\\d])-(?=\\d)", "\\$-\\$"))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String escape(String text) {
    var out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      out.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "$\\sim$";
            case '^' -> "\\textasciicircum{}";
            case '<', '>', '|' -> "$" + c + "$";
            // After a row's end, these would be read as its options.
            case '[', '*' -> "{" + c + "}";
            case '\n', '\r' -> " ";
            default -> String.valueOf(c);
          });
    }
    return out.toString();
  }
}
