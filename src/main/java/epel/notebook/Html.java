package epel.notebook;

import java.util.List;

/** HTML fragments that set no colours, so that they take the notebook's light or dark theme. */
public final class Html {
  private Html() {}

  /** Returns HTML that shows the text literally. It is for element content, not for attributes. */
  public static String escape(String text) {
    var html = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> html.append("&amp;");
        case '<' -> html.append("&lt;");
        case '>' -> html.append("&gt;");
        case '"' -> html.append("&quot;");
        case '\'' -> html.append("&#39;");
        // MathJax sees through entities, but never pairs delimiters across elements.
        case '$', '\\' -> html.append("<span>").append(c).append("</span>");
        default -> html.append(c);
      }
    }
    return html.toString();
  }

  /**
   * Returns a table of plain-text cells, each of them escaped.
   *
   * @param rightAligned for each column, whether it is set flush right, as numbers are
   */
  public static String table(List<String> header, List<List<String>> rows, boolean[] rightAligned) {
    var html = new StringBuilder("<table>\n<thead>\n");
    appendRow(html, "th", header, rightAligned);
    html.append("</thead>\n<tbody>\n");
    for (List<String> row : rows) {
      appendRow(html, "td", row, rightAligned);
    }
    return html.append("</tbody>\n</table>\n").toString();
  }

  private static void appendRow(
      StringBuilder html, String tag, List<String> cells, boolean[] rightAligned) {
    html.append("<tr>");
    for (int j = 0; j < cells.size(); j++) {
      // Git hosts strip the style, and Jupyter's style sheet overrides the attribute.
      String side = rightAligned[j] ? "right" : "left";
      html.append(
          "<%1$s align=\"%2$s\" style=\"text-align:%2$s\">%3$s</%1$s>"
              .formatted(tag, side, escape(cells.get(j))));
    }
    html.append("</tr>\n");
  }
}
