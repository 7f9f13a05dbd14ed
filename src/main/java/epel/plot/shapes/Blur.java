package epel.plot.shapes;

import java.util.Arrays;

/** Gaussian smoothing of a grid. */
public final class Blur {
  private Blur() {}

  /** Smooths by the given standard deviations, in nodes. Past its edge the grid repeats itself. */
  public static double[][] of(double[][] grid, double firstWidth, double secondWidth) {
    return rowsTransposed(rowsTransposed(grid, secondWidth), firstWidth);
  }

  private static double[][] rowsTransposed(double[][] grid, double width) {
    int reach = (int) Math.ceil(4 * width);
    double[] kernel = new double[2 * reach + 1];
    Arrays.setAll(kernel, k -> Math.exp(-0.5 * Math.pow((k - reach) / width, 2)));
    double total = Arrays.stream(kernel).sum();
    int length = grid[0].length;
    double[][] smoothed = new double[length][grid.length];
    for (int i = 0; i < grid.length; i++) {
      for (int j = 0; j < length; j++) {
        double sum = 0;
        for (int k = -reach; k <= reach; k++) {
          sum += kernel[k + reach] * grid[i][Math.max(0, Math.min(length - 1, j + k))];
        }
        smoothed[j][i] = sum / total;
      }
    }
    return smoothed;
  }
}
