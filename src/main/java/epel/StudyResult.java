package epel;

import epel.notebook.Display;
import epel.study.Findings;
import tech.tablesaw.api.Table;

/**
 * What a {@link Study} found. As the value of a cell or a snippet it shows the time that each
 * method took to pass for the exact posterior.
 */
public final class StudyResult {
  static {
    Display.register(StudyResult.class, result -> result.report().rendering());
  }

  private final Findings findings;

  StudyResult(Findings findings) {
    this.findings = findings;
  }

  /** The number of replicates that were completed. */
  public int replicates() {
    return findings.replicates();
  }

  /**
   * The chart's numbers, with a row for each setup, method and effort: the median seconds, the
   * counts' quartiles (lower, median, upper), and whether they reached the threshold.
   */
  public Table summary() {
    return findings.document().numbers();
  }

  /** The median count and its quartiles against time, with a panel for each setup. */
  public Chart plot() {
    return new Chart(findings.figure());
  }

  /** The table of times, to export as Markdown, LaTeX or HTML. Its CSV is {@link #summary()}. */
  public Report report() {
    return new Report(findings.document());
  }

  /** The table of times as aligned text. */
  @Override
  public String toString() {
    return report().toString();
  }
}
