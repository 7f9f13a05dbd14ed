package epel.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;

class PerfectMatchingTest {
  @Test
  void isAsShortAsTheMatchingOfTheCompleteGraph() {
    Random random = new Random(1);
    for (int trial = 0; trial < 45; trial++) {
      double[][] points = awkwardPoints(random, trial % 3);
      assertThat(length(points)).isCloseTo(completeGraphLength(points), within(1e-6));
    }
  }

  @Test
  void pairsNeighboursOnALine() {
    double[] x = new Random(2).doubles(600).toArray();
    double[][] points = Arrays.stream(x).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
    Arrays.sort(x);
    double gaps = IntStream.range(0, 300).mapToDouble(i -> x[2 * i + 1] - x[2 * i]).sum();
    assertThat(length(points)).isCloseTo(gaps, within(1e-6));
  }

  /** Clusters too large for near neighbours to join; a lattice full of ties; or heavy tails. */
  private static double[][] awkwardPoints(Random random, int kind) {
    double[][] points = new double[2 + random.nextInt(130)][1 + random.nextInt(6)];
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < points[i].length; k++) {
        double noise = random.nextGaussian();
        points[i][k] =
            switch (kind) {
              case 0 -> 10 * Math.sin(Math.floor(i / 17.0) * (k + 1.7)) + 0.1 * noise;
              case 1 -> random.nextInt(5);
              default -> noise * noise * noise;
            };
      }
    }
    return points;
  }

  private static double length(double[][] points) {
    int[] partners = PerfectMatching.partners(points);
    int[] paired = IntStream.range(0, points.length).filter(i -> partners[i] >= 0).toArray();
    assertThat(paired).hasSize(points.length - points.length % 2);
    assertThat(IntStream.of(paired).map(i -> partners[partners[i]]).toArray()).isEqualTo(paired);
    return IntStream.of(paired)
        .mapToDouble(i -> MathArrays.distance(points[i], points[partners[i]]) / 2)
        .sum();
  }

  private static double completeGraphLength(double[][] points) {
    var graph = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    for (int i = 0; i < points.length + points.length % 2; i++) {
      graph.addVertex(i);
      for (int j = 0; j < i; j++) {
        double distance = i < points.length ? MathArrays.distance(points[i], points[j]) : 0;
        graph.setEdgeWeight(graph.addEdge(i, j), Math.rint(distance * 0x1p30) / 0x1p30);
      }
    }
    return new KolmogorovWeightedPerfectMatching<>(graph).getMatching().getWeight();
  }
}
