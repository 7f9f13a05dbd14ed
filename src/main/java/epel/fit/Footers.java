package epel.fit;

import epel.linalg.Vectors;
import epel.model.Units;
import epel.text.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The lines that a journal prints under the coefficients of several fits. */
public final class Footers {
  private Footers() {}

  /** For each fit, the same labels in the same order, with its cells. */
  public static List<Map<String, String>> of(List<Optional<Origin>> origins) {
    List<Origin> all = origins.stream().flatMap(Optional::stream).toList();
    return origins.stream()
        .map(origin -> origin.map(own -> of(own, all)).orElse(Map.of()))
        .toList();
  }

  private static Map<String, String> of(Origin own, List<Origin> all) {
    var lines = new LinkedHashMap<String, String>();
    all.stream()
        .flatMap(fit -> fit.absorbed().stream())
        .forEach(column -> lines.put(column + " effects", yes(own.absorbed().contains(column))));
    if (all.stream().anyMatch(fit -> fit.controls().isPresent())) {
      lines.put("controls", yes(own.controls().isPresent()));
    }
    Units units = own.model().units();
    lines.put("rows used", Wording.format("%,d", units.rows().distinct()));
    if (all.stream().anyMatch(fit -> observations(fit) != fit.model().units().rows().distinct())) {
      lines.put("observations", Wording.format("%,d", observations(own)));
    }
    all.stream()
        .flatMap(fit -> fit.cluster().stream())
        .forEach(
            column ->
                lines.put(
                    "clusters of " + column,
                    own.cluster().equals(Optional.of(column))
                        ? Wording.format("%,d", units.count())
                        : ""));
    return lines;
  }

  private static long observations(Origin fit) {
    return Math.round(Vectors.sum(fit.model().units().rowCounts()));
  }

  private static String yes(boolean present) {
    return present ? "yes" : "no";
  }
}
