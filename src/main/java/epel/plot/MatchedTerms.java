package epel.plot;

import epel.plot.layout.ChartText;
import epel.plot.layout.Figure;
import java.util.List;
import java.util.stream.Stream;

/** The terms of several posteriors, matched by name, in the order in which they first appear. */
final class MatchedTerms {
  private final List<List<String>> byPosterior;
  final List<String> all;

  MatchedTerms(Stream<List<String>> terms, int limit) {
    byPosterior = terms.map(ChartText::distinct).toList();
    all = byPosterior.stream().flatMap(List::stream).distinct().toList();
    Figure.requireCount(all.size(), limit, "terms");
  }

  /** Returns where a posterior keeps the term at this place in {@link #all}, or -1. */
  int indexIn(int posterior, int term) {
    return byPosterior.get(posterior).indexOf(all.get(term));
  }
}
