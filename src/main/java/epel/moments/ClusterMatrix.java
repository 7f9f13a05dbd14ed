package epel.moments;

import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** A matrix M over the rows that mixes only those of one cluster. */
public interface ClusterMatrix {
  /** Writes M x. */
  void times(double[] x, double[] out);

  /** Writes M'x. */
  default void transposeTimes(double[] x, double[] out) {
    times(x, out);
  }

  /**
   * {@code own} times the identity, plus a constant for each cluster in all of its entries.
   *
   * @param frequencies how many times each row stands in its cluster
   */
  record Exchangeable(int[] clusterOfRow, double[] frequencies, double own, double[] shared)
      implements ClusterMatrix {
    @Override
    public void times(double[] x, double[] out) {
      double[] totals = new double[shared.length];
      for (int i = 0; i < clusterOfRow.length; i++) {
        totals[clusterOfRow[i]] += frequencies[i] * x[i];
      }
      for (int i = 0; i < clusterOfRow.length; i++) {
        out[i] = shared[clusterOfRow[i]] * totals[clusterOfRow[i]] + own * x[i];
      }
    }

    @Override
    public void transposeTimes(double[] x, double[] out) {
      times(Vectors.quotient(Arrays.copyOf(x, clusterOfRow.length), frequencies), out);
      for (int i = 0; i < clusterOfRow.length; i++) {
        out[i] *= frequencies[i];
      }
    }
  }

  /**
   * A symmetric matrix that is tridiagonal in the order of time.
   *
   * @param previousRow for each row, its cluster's row before it, or -1 if there is none
   * @param links the entry between those two
   */
  record Tridiagonal(int[] previousRow, double[] diagonal, double[] links)
      implements ClusterMatrix {
    @Override
    public void times(double[] x, double[] out) {
      for (int i = 0; i < previousRow.length; i++) {
        out[i] = diagonal[i] * x[i];
      }
      for (int i = 0; i < previousRow.length; i++) {
        int previous = previousRow[i];
        if (previous >= 0) {
          out[i] += links[i] * x[previous];
          out[previous] += links[i] * x[i];
        }
      }
    }
  }

  /** A symmetric matrix for each cluster, over the rows listed for it. */
  record Dense(int[][] rowsOfCluster, List<DMatrixRMaj> matrices) implements ClusterMatrix {
    @Override
    public void times(double[] x, double[] out) {
      for (int cluster = 0; cluster < rowsOfCluster.length; cluster++) {
        int[] rows = rowsOfCluster[cluster];
        double[] product = Matrices.times(matrices.get(cluster), Vectors.select(x, rows));
        for (int k = 0; k < rows.length; k++) {
          out[rows[k]] = product[k];
        }
      }
    }
  }

  /** Ones between every two rows of a cluster. */
  static ClusterMatrix exchangeable(int[] clusterOfRow, double[] frequencies, int clusters) {
    return new Exchangeable(
        clusterOfRow, frequencies, -1, Arrays.copyOf(Columns.ones(clusters), clusters));
  }

  /** Ones between each row and the one given as its previous. */
  static ClusterMatrix adjacent(int[] previousRow) {
    return new Tridiagonal(
        previousRow, new double[previousRow.length], Columns.ones(previousRow.length));
  }
}
