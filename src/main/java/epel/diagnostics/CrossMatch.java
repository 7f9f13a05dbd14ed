package epel.diagnostics;

import epel.EpelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Rosenbaum's (2005) cross-match statistic. Two samples are pooled and paired off so that the total
 * Mahalanobis distance within pairs is least; few pairs with a draw from each sample is evidence
 * that the distributions differ. {@link CrossMatchNull} says how few.
 *
 * @param count the number of pairs with one draw from each sample
 * @param totalDistance the sum of the distances within all pairs
 */
public record CrossMatch(int count, double totalDistance) {
  /** The most draws in the two samples together; the time grows with their square. */
  public static final int MAX_DRAWS = 20_000;

  /**
   * Matches two samples, each {@code [draw][coordinate]}. The metric is that of the pooled
   * covariance, within the subspace where the draws vary. With an odd total, the draw whose absence
   * most shortens the matching stays unpaired. Ties are broken in a fixed random order that is
   * blind to the samples.
   */
  public static CrossMatch of(double[][] first, double[][] second) {
    int total = first.length + second.length;
    if (first.length == 0 || second.length == 0 || total > MAX_DRAWS) {
      throw new EpelException(
          ("The cross-match test takes two samples with at most %s draws in all, and these have %s"
                  + " and %s. About 1000 each is usual.")
              .formatted(MAX_DRAWS, first.length, second.length));
    }
    requireUsable(first, "first", first[0].length);
    requireUsable(second, "second", first[0].length);
    List<Integer> order = new ArrayList<>(IntStream.range(0, total).boxed().toList());
    Collections.shuffle(order, new Random(1));
    double[][] points =
        Whitening.apply(
            order.stream()
                .map(i -> i < first.length ? first[i] : second[i - first.length])
                .toArray(double[][]::new));
    int[] partners = PerfectMatching.partners(points);
    int count = 0;
    double distance = 0;
    for (int i = 0; i < total; i++) {
      int j = partners[i];
      if (j > i) {
        count += (order.get(i) < first.length) == (order.get(j) < first.length) ? 0 : 1;
        distance += MathArrays.distance(points[i], points[j]);
      }
    }
    return new CrossMatch(count, distance);
  }

  private static void requireUsable(double[][] sample, String which, int dimension) {
    for (int i = 0; i < sample.length; i++) {
      if (sample[i].length != dimension || !Arrays.stream(sample[i]).allMatch(Double::isFinite)) {
        throw new EpelException(
            ("Draw %s of the %s sample does not have %s finite values. The cross-match test needs"
                    + " finite draws of the same terms.")
                .formatted(i + 1, which, dimension));
      }
    }
  }
}
