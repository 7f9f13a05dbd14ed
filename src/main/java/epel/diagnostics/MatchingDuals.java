package epel.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The dual solution of a perfect matching: a value for each vertex and for each of some nested odd
 * sets, the blossoms. The price of a pair sums the values of the sets that hold just one of the
 * two; only a pair whose weight is below its price can improve the matching.
 */
final class MatchingDuals {
  /** For each vertex, the sum of the values of all sets that hold it. */
  private final double[] totals;

  /** For each vertex its smallest blossom. Blossom 0 is the whole graph, and has the value 0. */
  private final int[] innermost;

  /** For each blossom the next larger one, which has a lower number. */
  private final int[] parents;

  /** For each blossom, the sum of its value and the values of those around it. */
  private final double[] enclosing;

  MatchingDuals(Map<Set<Integer>, Double> values, int vertices) {
    totals = new double[vertices];
    innermost = new int[vertices];
    List<Map.Entry<Set<Integer>, Double>> blossoms = new ArrayList<>();
    for (Map.Entry<Set<Integer>, Double> entry : values.entrySet()) {
      entry.getKey().forEach(vertex -> totals[vertex] += entry.getValue());
      if (entry.getKey().size() > 1) {
        blossoms.add(entry);
      }
    }
    blossoms.sort(Comparator.comparingInt(entry -> -entry.getKey().size()));
    parents = new int[blossoms.size() + 1];
    enclosing = new double[parents.length];
    for (int b = 1; b < parents.length; b++) {
      Set<Integer> members = blossoms.get(b - 1).getKey();
      parents[b] = innermost[members.iterator().next()];
      enclosing[b] = enclosing[parents[b]] + blossoms.get(b - 1).getValue();
      for (int vertex : members) {
        innermost[vertex] = b;
      }
    }
  }

  /** Fills {@code prices[j]} with the price of the pair (vertex, j). */
  void prices(int vertex, double[] prices) {
    boolean[] holdsVertex = new boolean[parents.length];
    for (int b = innermost[vertex]; b > 0; b = parents[b]) {
      holdsVertex[b] = true;
    }
    double[] shared = new double[parents.length];
    for (int b = 1; b < parents.length; b++) {
      shared[b] = holdsVertex[b] ? enclosing[b] : shared[parents[b]];
    }
    for (int j = 0; j < prices.length; j++) {
      prices[j] = totals[vertex] + totals[j] - 2 * shared[innermost[j]];
    }
  }
}
