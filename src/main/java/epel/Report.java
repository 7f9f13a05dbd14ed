package epel;

import epel.notebook.Display;
import epel.notebook.Rendering;
import epel.report.Coefficients;
import epel.report.CsvFormat;
import epel.report.Document;
import epel.report.HtmlFormat;
import epel.report.LatexFormat;
import epel.report.MarkdownFormat;
import epel.report.OutputFiles;
import epel.report.TextFormat;
import java.nio.file.Path;
import java.util.Locale;

/** A summary to take away. Names from the data stay plain text in every format. */
public final class Report {
  private static final String MARK = "Written by EPEL";

  static {
    Display.register(Report.class, Report::rendering);
  }

  private final Document document;

  Report(Document document) {
    this.document = document;
  }

  /** The summary as Markdown, with a pipe table. */
  public String markdown() {
    return MarkdownFormat.of(document);
  }

  /** The summary as a LaTeX {@code table} environment, which needs no package. */
  public String latex() {
    return LatexFormat.of(document);
  }

  /** The summary as an HTML fragment. */
  public String html() {
    return HtmlFormat.of(document);
  }

  /** The table alone, at full precision. A name that a spreadsheet would run gets an apostrophe. */
  public String csv() {
    return CsvFormat.of(document.numbers());
  }

  /**
   * Saves the summary in the format of the name's ending: {@code .md}, {@code .tex}, {@code .html}
   * or {@code .csv}. Returns the full path.
   *
   * @throws EpelException for another ending, or if the file exists and is not an earlier report
   */
  public Path save(String file) {
    Require.given(file, "file name");
    String comment = "<!-- " + MARK + " -->\n";
    return switch (file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "md" -> OutputFiles.write(file, comment + markdown(), comment);
      case "html" ->
          OutputFiles.write(file, comment + "<meta charset=\"utf-8\">" + html(), comment);
      case "tex" -> OutputFiles.write(file, "% " + MARK + "\n" + latex(), "% " + MARK);
      case "csv" -> OutputFiles.write(file, csv(), csvSignature());
      default ->
          throw new EpelException(
              "The ending of '" + file + "' names no format. End it in .md, .tex, .html or .csv.");
    };
  }

  /** The header, less the columns that the same fit may have or lack on other data. */
  private String csvSignature() {
    return String.join(
        ",",
        document.numbers().columnNames().stream()
            .takeWhile(name -> !Coefficients.CALIBRATED.contains(name))
            .toList());
  }

  Rendering rendering() {
    return Rendering.html(toString(), html());
  }

  /** The summary as aligned text. */
  @Override
  public String toString() {
    return TextFormat.of(document);
  }
}
