package epel.model.absorb;

import epel.EpelException;
import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import epel.linalg.Basis;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/**
 * Weighted least squares on fixed effects and controls together: the effects are taken out of the
 * controls, and then both out of any column (Frisch and Waugh, 1933; Lovell, 1963).
 */
final class Projection {
  /** What must remain of a column's spread, as in R's lm. */
  private static final double TOLERANCE = 1e-7;

  private static final double ROUNDING = 1e-13;

  private final AbsorbedLevels levels;
  private final FixedEffects effects;
  private final double[] weights;
  private final double[] roots;
  private final List<Integer> kept = new ArrayList<>();
  private final List<double[]> effectsOfControls = new ArrayList<>();

  /** Of the kept controls, less their effects and times the roots of the weights. */
  private Basis basis;

  /** The coefficients of one column: on every level, and on the basis of the controls. */
  record Fit(double[] effects, double[] loadings) {}

  /** A column's residuals, and the fit that left them. */
  record Parts(double[] residuals, Fit fit) {}

  /** Controls that add nothing to the effects and the controls before them are passed over. */
  Projection(AbsorbedLevels levels, double[][] controls, double[] weights) {
    this.levels = levels;
    this.weights = weights;
    effects = new FixedEffects(levels.factors(), weights);
    roots = Columns.pad(Arrays.stream(weights).map(Math::sqrt).toArray());
    basis = Basis.of(new double[0][], weights.length);
    for (int j = 0; j < controls.length; j++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new EpelException("Interrupted: the controls were not taken out.");
      }
      FixedEffects.Split split = effects.remove(controls[j]);
      Optional<Basis> wider = widened(basis, split.residuals(), controls[j]);
      if (wider.isPresent()) {
        basis = wider.get();
        kept.add(j);
        effectsOfControls.add(split.effects());
      }
    }
  }

  /** The basis with one more column, unless that is all but nothing of the column it came from. */
  Optional<Basis> widened(Basis narrower, double[] residuals, double[] original) {
    int rows = weights.length;
    double mean = Vectors.dot(weights, original) / Vectors.sum(weights);
    double squares = 0;
    for (int i = 0; i < rows; i++) {
      squares += weights[i] * (original[i] - mean) * (original[i] - mean);
    }
    double least =
        TOLERANCE * Math.sqrt(squares / rows)
            + ROUNDING * Math.abs(mean) * Vectors.norm(roots) / Math.sqrt(rows);
    int last = narrower.rank();
    return Optional.of(narrower.extended(weighted(residuals), rows))
        .filter(wider -> wider.rank() > last && wider.triangle().get(last, last) > least);
  }

  private double[] weighted(double[] column) {
    return Columns.product(Columns.pad(column), roots);
  }

  /** The number of controls that count. */
  int controls() {
    return basis.rank();
  }

  /** The number of free effects. */
  int effects() {
    return effects.rank();
  }

  Parts split(double[] column) {
    FixedEffects.Split split = effects.remove(column);
    if (basis.rank() == 0) {
      return new Parts(split.residuals(), new Fit(split.effects(), new double[0]));
    }
    int rows = weights.length;
    double[] scaled = weighted(split.residuals());
    double[] loadings = Vectors.scaled(1.0 / rows, Columns.transposeTimes(basis.columns(), scaled));
    double[] residuals = Vectors.quotient(Arrays.copyOf(basis.residual(scaled, rows), rows), roots);
    return new Parts(residuals, new Fit(split.effects(), loadings));
  }

  /** Other rows, given their absorbed columns and the design of their controls. */
  Located locate(Rows rows, double[][] controls) {
    return new Located(levels.find(rows), controls, rows.count());
  }

  /** Rows at which fits can be evaluated. */
  final class Located {
    private final int[][] rowLevels;
    private final int count;

    /** Their controls, in the terms of the basis. */
    private final double[][] coordinates;

    private Located(int[][] rowLevels, double[][] controls, int count) {
      this.rowLevels = rowLevels;
      this.count = count;
      double[][] centred = new double[kept.size()][];
      Arrays.setAll(
          centred,
          k -> Columns.pad(Vectors.minus(controls[kept.get(k)], sum(effectsOfControls.get(k)))));
      DMatrixRMaj inverse = Matrices.invertUpper(basis.triangle());
      coordinates = new double[centred.length][];
      Arrays.setAll(coordinates, k -> Columns.times(centred, Matrices.column(inverse, k)));
    }

    private double[] sum(double[] byLevel) {
      return sum(position -> byLevel[position]);
    }

    private double[] sum(IntToDoubleFunction byLevel) {
      double[] sums = new double[count];
      for (int f = 0; f < rowLevels.length; f++) {
        for (int i = 0; i < count; i++) {
          sums[i] += byLevel.applyAsDouble(effects.position(f, rowLevels[f][i]));
        }
      }
      return sums;
    }

    double[] fitted(Fit fit) {
      double[] sums = sum(fit.effects);
      return coordinates.length == 0
          ? sums
          : Vectors.plus(sums, 1, Columns.times(coordinates, fit.loadings));
    }

    /**
     * The variance of each fitted value, with each factor taken apart, for errors of variance 1.
     */
    double[] variances() {
      return plusSquares(sum(position -> 1 / effects.weightAt(position)), coordinates);
    }
  }

  private double[] plusSquares(double[] start, double[][] columns) {
    double[] sums = start;
    for (double[] column : columns) {
      sums = Vectors.plus(sums, 1.0 / weights.length, Columns.product(column, column));
    }
    return sums;
  }

  /** Each row's leverage, with each factor taken apart. */
  double[] rowLeverages() {
    int[][] own = levels.factors().stream().map(Groups::codes).toArray(int[][]::new);
    double[] leverages = new double[weights.length];
    for (int f = 0; f < own.length; f++) {
      for (int i = 0; i < leverages.length; i++) {
        leverages[i] += weights[i] / effects.weightAt(effects.position(f, own[f][i]));
      }
    }
    return plusSquares(leverages, basis.columns());
  }

  /**
   * The same for clusters, whose leverage is a matrix: its mean value along some residual columns,
   * which are what the estimate is made of.
   */
  double[] clusterLeverages(int[][] rowsOfCluster, double[][] residuals) {
    double[] explained = new double[rowsOfCluster.length];
    double[] whole = new double[rowsOfCluster.length];
    double[] scratch = new double[effects.count()];
    for (double[] column : residuals) {
      double[] scaled = weighted(column);
      double size = Vectors.dot(scaled, scaled);
      for (int g = 0; g < rowsOfCluster.length; g++) {
        int[] rows = rowsOfCluster[g];
        double[] own = Vectors.select(scaled, rows);
        whole[g] += Vectors.dot(own, own) / size;
        explained[g] += effects.explained(column, rows, scratch) / size;
        for (double[] control : basis.columns()) {
          explained[g] +=
              Math.pow(Vectors.dot(own, Vectors.select(control, rows)), 2) / weights.length / size;
        }
      }
    }
    Arrays.setAll(explained, g -> whole[g] > 0 ? explained[g] / whole[g] : 0);
    return explained;
  }
}
