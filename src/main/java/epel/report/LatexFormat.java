package epel.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A summary as a LaTeX table that needs no package. */
public final class LatexFormat {
  /** The small letters in Unicode's order, which pdfLaTeX cannot read as they are. */
  private static final List<String> GREEK =
      Stream.of(
              ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi mathit{o}"
                      + " pi rho varsigma sigma tau upsilon phi chi psi omega")
                  .split(" ", -1))
          .map(name -> "\\" + name)
          .toList();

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
            case '`' -> "\\textasciigrave{}";
            case '-' -> text.startsWith("--", i) ? "-{}" : "-";
            case '\u00b5' -> "$\\mu$";
            case '\n', '\r' -> " ";
            default ->
                c >= '\u03b1' && c <= '\u03c9'
                    ? "$" + GREEK.get(c - '\u03b1') + "$"
                    : String.valueOf(c);
          });
    }
    return out.toString();
  }
}
