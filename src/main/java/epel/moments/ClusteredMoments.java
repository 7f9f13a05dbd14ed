package epel.moments;

import java.util.Arrays;

/**
 * Sums another function's rows within clusters, which become the units.
 *
 * @param clusterOfRow each row's cluster, from zero; rows need not be sorted
 */
public record ClusteredMoments(MomentFunction base, int[] clusterOfRow, int units)
    implements DerivedMoments {
  @Override
  public MomentValues newValues() {
    MomentValues rows = base.newValues();
    return new MomentValues(this) {
      @Override
      public void moveTo(double[] theta) {
        rows.moveTo(theta);
        for (int k = 0; k < columns.length; k++) {
          sumWithinClusters(rows.columns[k], rows.scale, columns[k]);
        }
      }

      @Override
      public double[] pullBack(double[] direction, double[] weights) {
        double[] rowWeights = new double[rows.scale.length];
        for (int i = 0; i < clusterOfRow.length; i++) {
          rowWeights[i] = weights[clusterOfRow[i]];
        }
        return rows.pullBack(direction, rowWeights);
      }
    };
  }

  private void sumWithinClusters(double[] column, double[] scale, double[] sums) {
    Arrays.fill(sums, 0);
    for (int i = 0; i < clusterOfRow.length; i++) {
      sums[clusterOfRow[i]] += column[i] * scale[i];
    }
  }
}
