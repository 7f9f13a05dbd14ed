package epel.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Shares a forest plot's terms among as few axes as leave every interval readable.
 *
 * @param neutral the value that means no effect
 */
record ForestScales(double neutral) {
  /** On an axis this many times longer than itself, an interval is a dot. */
  private static final double DWARFED = 25;

  /** So few terms keep their order, on an axis each. */
  private static final int FEW_TERMS = 3;

  /** The bars of each axis, given those of each term. The first term is on the first axis. */
  List<List<ForestBar>> axes(List<List<ForestBar>> byTerm) {
    List<List<List<ForestBar>>> axes = new ArrayList<>();
    Comparator<List<ForestBar>> bySpan = Comparator.comparingDouble(this::span);
    for (List<ForestBar> term : byTerm.stream().sorted(bySpan.reversed()).toList()) {
      axes.stream()
          .filter(axis -> readable(Stream.concat(axis.stream(), Stream.of(term)).toList()))
          .findFirst()
          .ifPresentOrElse(axis -> axis.add(term), () -> axes.add(new ArrayList<>(List.of(term))));
    }
    if (axes.size() > 1 && byTerm.size() <= FEW_TERMS) {
      return byTerm;
    }
    Comparator<ForestBar> inOrder = Comparator.comparingInt(ForestBar::term);
    return axes.stream()
        .map(axis -> axis.stream().flatMap(List::stream).sorted(inOrder).toList())
        .sorted(Comparator.comparing(bars -> bars.get(0), inOrder))
        .toList();
  }

  /**
   * The ends of the bars' axis. It takes in the neutral value, unless that would make dots of them
   * all.
   */
  double[] range(List<ForestBar> bars) {
    double[] own = extent(bars);
    return readable(List.of(bars))
        ? new double[] {Math.min(neutral, own[0]), Math.max(neutral, own[1])}
        : own;
  }

  private boolean readable(List<List<ForestBar>> terms) {
    double span = span(terms.stream().flatMap(List::stream).toList());
    return terms.stream().allMatch(term -> span <= DWARFED * length(term));
  }

  /** The length that a term's posterior intervals cover together. */
  private static double length(List<ForestBar> bars) {
    return bars.stream().mapToDouble(ForestBar::upper).max().orElseThrow()
        - bars.stream().mapToDouble(ForestBar::lower).min().orElseThrow();
  }

  /** The length of an axis that shows the bars and the neutral value. */
  private double span(List<ForestBar> bars) {
    double[] ends = extent(bars);
    return Math.max(neutral, ends[1]) - Math.min(neutral, ends[0]);
  }

  private static double[] extent(List<ForestBar> bars) {
    return new double[] {
      bars.stream().mapToDouble(ForestBar::from).min().orElseThrow(),
      bars.stream().mapToDouble(ForestBar::to).max().orElseThrow()
    };
  }
}
