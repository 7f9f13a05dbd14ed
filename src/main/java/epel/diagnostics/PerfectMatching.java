package epel.diagnostics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * Pairs off points with the least total Euclidean distance. Blossom V solves a graph of near
 * neighbours; every pair is then priced against its dual solution, and those that could shorten the
 * matching join the graph. When none could, duality proves it optimal among all pairs.
 */
final class PerfectMatching {
  /** Weights are whole multiples of this, so that the solver's sums and halvings are exact. */
  private static final double GRAIN = 0x1p-10;

  /** The weight of a unit distance. It resolves 1e-9 and stays under the solver's cap of 1e10. */
  private static final double SCALE = 0x1p20;

  /** Edges per point at the start, and at most per point in each later round. Set by timing. */
  private static final int NEIGHBOURS = 12;

  private final double[][] coordinates;
  private final int size;
  private final Graph<Integer, DefaultWeightedEdge> graph =
      new SimpleWeightedGraph<>(DefaultWeightedEdge.class);

  private PerfectMatching(double[][] points) {
    size = points.length;
    coordinates = new double[points[0].length][size];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < coordinates.length; k++) {
        coordinates[k][i] = points[i][k] * SCALE;
      }
    }
  }

  /** Returns the index of each point's partner; if their number is odd, one has -1. */
  static int[] partners(double[][] points) {
    int[] partners = new int[points.length];
    Arrays.fill(partners, -1);
    // By the triangle inequality, some best matching pairs equal points with each other.
    Map<List<Double>, Integer> waiting = new HashMap<>();
    for (int i = 0; i < points.length; i++) {
      List<Double> place = Arrays.stream(points[i]).boxed().toList();
      Integer twin = waiting.remove(place);
      if (twin == null) {
        waiting.put(place, i);
      } else {
        partners[i] = twin;
        partners[twin] = i;
      }
    }
    int[] rest = IntStream.range(0, points.length).filter(i -> partners[i] < 0).toArray();
    if (rest.length > 1) {
      double[][] distinct = IntStream.of(rest).mapToObj(i -> points[i]).toArray(double[][]::new);
      for (int[] pair : new PerfectMatching(distinct).solve()) {
        partners[rest[pair[0]]] = rest[pair[1]];
        partners[rest[pair[1]]] = rest[pair[0]];
      }
    }
    return partners;
  }

  private List<int[]> solve() {
    addStartingEdges();
    while (true) {
      var solver = new KolmogorovWeightedPerfectMatching<>(graph);
      Set<DefaultWeightedEdge> matched = solver.getMatching().getEdges();
      var duals = new MatchingDuals(solver.getDualSolution().getDualVariables(), size + size % 2);
      if (!addUnderpricedEdges(duals)) {
        return matched.stream()
            .map(edge -> new int[] {graph.getEdgeSource(edge), graph.getEdgeTarget(edge)})
            .filter(pair -> pair[0] < size && pair[1] < size)
            .toList();
      }
    }
  }

  private void addStartingEdges() {
    IntStream.range(0, size + size % 2).forEach(graph::addVertex);
    double[] squares = new double[size];
    for (int i = 0; i < size; i++) {
      squaredDistances(i, squares);
      squares[i] = Double.POSITIVE_INFINITY;
      for (int j : smallest(squares, NEIGHBOURS, Double.POSITIVE_INFINITY)) {
        addEdge(i, j, squares[j]);
      }
      // Neighbours alone may allow no perfect matching; pairs 0-1, 2-3 and so on make sure of one.
      if (i % 2 == 1) {
        addEdge(i, i - 1, squares[i - 1]);
      }
      // With an odd number, one more vertex, at no distance from any, takes the point left over.
      if (size % 2 == 1) {
        addEdge(i, size, 0);
      }
    }
  }

  private boolean addUnderpricedEdges(MatchingDuals duals) {
    boolean added = false;
    double[] squares = new double[size];
    double[] slacks = new double[size];
    for (int i = 0; i < size; i++) {
      squaredDistances(i, squares);
      duals.prices(i, slacks);
      for (int j = 0; j < size; j++) {
        slacks[j] = Math.sqrt(squares[j]) - slacks[j];
      }
      slacks[i] = Double.POSITIVE_INFINITY;
      for (int j : smallest(slacks, NEIGHBOURS, -GRAIN)) {
        added |= addEdge(i, j, squares[j]);
      }
    }
    return added;
  }

  private boolean addEdge(int i, int j, double squaredDistance) {
    DefaultWeightedEdge edge = graph.addEdge(i, j);
    if (edge != null) {
      graph.setEdgeWeight(edge, GRAIN * Math.rint(Math.sqrt(squaredDistance) / GRAIN));
    }
    return edge != null;
  }

  private void squaredDistances(int from, double[] squares) {
    Arrays.fill(squares, 0);
    for (double[] coordinate : coordinates) {
      double origin = coordinate[from];
      for (int j = 0; j < size; j++) {
        squares[j] += (coordinate[j] - origin) * (coordinate[j] - origin);
      }
    }
  }

  /** Returns the indices of the smallest values under a ceiling, at most {@code count} of them. */
  private static int[] smallest(double[] values, int count, double ceiling) {
    int[] best = new int[count];
    int found = 0;
    double limit = ceiling;
    for (int j = 0; j < values.length; j++) {
      if (values[j] < limit) {
        int at = found < count ? found++ : count - 1;
        for (; at > 0 && values[best[at - 1]] > values[j]; at--) {
          best[at] = best[at - 1];
        }
        best[at] = j;
        limit = found < count ? ceiling : values[best[count - 1]];
      }
    }
    return Arrays.copyOf(best, found);
  }
}
