package epel.moments;

import java.util.Arrays;

/** The second basis matrix M of a working correlation: ones for the pairs of rows it links. */
public interface Neighbours {
  /** Writes M x: for each row, the sum of x over its neighbours. */
  void sum(double[] x, double[] out);

  /** Links every two rows of a cluster. */
  static Neighbours exchangeable(int[] clusterOfRow, int clusters) {
    return (x, out) -> {
      double[] totals = new double[clusters];
      for (int i = 0; i < clusterOfRow.length; i++) {
        totals[clusterOfRow[i]] += x[i];
      }
      for (int i = 0; i < clusterOfRow.length; i++) {
        out[i] = totals[clusterOfRow[i]] - x[i];
      }
    };
  }

  /**
   * Links rows that are adjacent in time.
   *
   * @param previousRow for each row, its cluster's row one step earlier, or -1 if there is none
   */
  static Neighbours adjacent(int[] previousRow) {
    return (x, out) -> {
      Arrays.fill(out, 0);
      for (int i = 0; i < previousRow.length; i++) {
        int previous = previousRow[i];
        if (previous >= 0) {
          out[i] += x[previous];
          out[previous] += x[i];
        }
      }
    };
  }
}
