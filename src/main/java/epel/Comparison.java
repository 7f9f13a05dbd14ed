package epel;

import epel.distribution.Discrepancy;
import epel.model.Limits;
import epel.notebook.Display;
import epel.report.Document;
import epel.report.SideBySide;
import epel.text.Digits;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Several posteriors side by side. As the value of a cell or a snippet it shows them in a table.
 */
public final class Comparison {
  static {
    Display.register(Comparison.class, comparison -> comparison.report().rendering());
  }

  private final List<Posterior> posteriors;
  private final Document document;

  private Comparison(
      String title, List<? extends Posterior> given, List<Map<String, String>> footers) {
    posteriors = distinctlyLabelled(given);
    List<SideBySide.Column> columns = new ArrayList<>();
    for (int i = 0; i < posteriors.size(); i++) {
      Posterior posterior = posteriors.get(i);
      columns.add(
          new SideBySide.Column(
              posterior.parts.label(),
              posterior.coefficients(),
              posterior.parts.context(),
              footers.get(i)));
    }
    document = SideBySide.document(title, columns);
  }

  static Comparison of(List<? extends Posterior> posteriors) {
    Require.between(posteriors.size(), 1, Limits.FITS, "The number of fits to compare");
    List<Map<String, String>> footers =
        posteriors.stream()
            .map(
                p ->
                    p instanceof Fit fit
                        ? Map.of("rows used", Wording.format("%,d", fit.rowsUsed()))
                        : Map.<String, String>of())
            .toList();
    return new Comparison("Posteriors side by side", posteriors, footers);
  }

  static Comparison ofMethods(Model model, List<Inference> methods) {
    Require.between(methods.size(), 1, Limits.FITS, "The number of methods to compare");
    var fits = new ArrayList<Fit>();
    var footers = new ArrayList<Map<String, String>>();
    var unused = model.analysis().context(); // So that the first method is not timed on this.
    for (Inference method : methods) {
      long start = System.nanoTime();
      Fit fit = model.fit(method);
      var footer = new LinkedHashMap<String, String>();
      footer.put("seconds", Digits.brief((System.nanoTime() - start) / 1e9));
      footer.put("solves", Wording.format("%,d", fit.solves()));
      if (!fits.isEmpty()) {
        var gap = Discrepancy.between(fit.parts.distribution(), fits.get(0).parts.distribution());
        footer.put("worst gap to the first: mean, in sds", Wording.format("%.2f", gap.mean()));
        footer.put("worst gap to the first: sd", Wording.format("%.0f%%", 100 * gap.sd()));
      }
      fits.add(fit);
      footers.add(footer);
    }
    return new Comparison("Methods side by side", fits, footers);
  }

  /** Numbers the posteriors that share a label. */
  static List<Posterior> distinctlyLabelled(List<? extends Posterior> posteriors) {
    List<String> labels = posteriors.stream().map(posterior -> posterior.parts.label()).toList();
    return IntStream.range(0, labels.size())
        .mapToObj(
            i ->
                Collections.frequency(labels, labels.get(i)) == 1
                    ? (Posterior) posteriors.get(i)
                    : posteriors.get(i).named(labels.get(i) + " " + (i + 1)))
        .toList();
  }

  /** The posteriors, in the order given. */
  public List<Posterior> posteriors() {
    return posteriors;
  }

  /** A table of term, fit, mean, sd, lower and upper, with a row for each term of each fit. */
  public Table summary() {
    return document.numbers().copy();
  }

  /** Charts that overlay the posteriors. */
  public Plots plot() {
    return new Plots(posteriors);
  }

  /** The table, to export as Markdown, LaTeX, HTML or CSV. */
  public Report report() {
    return new Report(document);
  }

  /** The table as aligned text. */
  @Override
  public String toString() {
    return report().toString();
  }
}
