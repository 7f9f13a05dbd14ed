package epel.moments.estimate;

import epel.linalg.Basis;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.MomentValues;
import java.util.ArrayList;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Sorts constraints into those that add information and those that do not, at one theta.
 *
 * @param kept the positions of the useful ones
 * @param duplicates how many are linear combinations of earlier ones
 * @param thin how many are very nearly such combinations, or are so in all but a few units. Those
 *     few would have to meet the constraint among themselves, which leaves little or no support.
 */
public record Redundancy(int[] kept, int duplicates, int thin) {
  /** A constraint needs to rest on more units than this. */
  private static final int FEW = 10;

  /** The share of what a constraint adds that the other units must hold. */
  private static final double SHARE_LEFT = 1e-3;

  /**
   * A constraint that differs less from the others, relative to its size, is lost in rounding as
   * theta varies.
   */
  private static final double SLIGHT = 1e-3;

  /** A constraint with a smaller share of the greatest variance is rounding error. */
  private static final double VANISHING = 1e-14;

  /**
   * Examines the constraints from position {@code first} on.
   *
   * @param thinBefore thin ones are dropped only before this position
   */
  public static Redundancy of(MomentValues values, int units, int first, int thinBefore) {
    var kept = new ArrayList<Integer>();
    int duplicates = 0;
    int thin = 0;
    Basis earlier = Basis.of(new double[0][], units);
    for (int k = 0; k < values.columns().length; k++) {
      double[] column = values.constraint(k);
      Basis extended = earlier.extended(column, units);
      if (k >= first && extended.rank() == earlier.rank()) {
        duplicates++;
      } else if (k >= first && k < thinBefore && addsLittle(earlier, column, units)) {
        thin++;
      } else {
        kept.add(k);
        earlier = extended;
      }
    }
    return new Redundancy(kept.stream().mapToInt(Integer::intValue).toArray(), duplicates, thin);
  }

  private static boolean addsLittle(Basis earlier, double[] column, int units) {
    double[] residuals = earlier.residual(column, units);
    return Vectors.norm(residuals) < SLIGHT * Vectors.norm(column)
        || restsOnFew(earlier, residuals, units);
  }

  /**
   * From the residuals of a column on the earlier ones, deletes one by one the unit whose deletion
   * lowers the residual sum of squares most, by the usual rank-one updates.
   */
  private static boolean restsOnFew(Basis earlier, double[] first, int units) {
    double[] residuals = first;
    double whole = Vectors.dot(residuals, residuals);
    double[][] design = earlier.columns();
    double[] leverages = new double[residuals.length];
    for (double[] basis : design) {
      leverages = Vectors.plus(leverages, 1.0 / units, Columns.product(basis, basis));
    }
    DMatrixRMaj inverse = Matrices.scaled(1.0 / units, CommonOps_DDRM.identity(design.length));
    double[] present = Columns.ones(units);
    double left = whole;
    for (int deleted = 0; deleted < Math.min(FEW, (units - design.length) / 4); deleted++) {
      double[] gains = new double[units];
      for (int i = 0; i < units; i++) {
        gains[i] = present[i] * residuals[i] * residuals[i] / Math.max(1 - leverages[i], 1e-9);
      }
      int worst = Vectors.indexOfMax(gains);
      double slack = Math.max(1 - leverages[worst], 1e-9);
      double[] pull = Matrices.times(inverse, Vectors.row(design, worst));
      double[] influence = Columns.times(design, pull);
      left -= gains[worst];
      present[worst] = 0;
      residuals = Vectors.plus(residuals, residuals[worst] / slack, influence);
      leverages = Vectors.plus(leverages, 1 / slack, Columns.product(influence, influence));
      inverse = Matrices.plusOuter(inverse, 1 / slack, pull);
    }
    return left < SHARE_LEFT * whole;
  }

  /**
   * The first of some equally scaled constraints that has no variance of its own, if one has none.
   */
  public static OptionalInt firstDegenerate(MomentValues values) {
    DMatrixRMaj squares =
        Columns.gram(values.columns(), Columns.product(values.scale(), values.scale()));
    double floor = VANISHING * CommonOps_DDRM.elementMax(squares);
    int size = squares.numRows;
    if (sound(squares, size, floor)) {
      return OptionalInt.empty();
    }
    return IntStream.range(0, size).filter(k -> !sound(squares, k + 1, floor)).findFirst();
  }

  private static boolean sound(DMatrixRMaj squares, int size, double floor) {
    return Matrices.cholesky(CommonOps_DDRM.extract(squares, 0, size, 0, size))
        .map(root -> IntStream.range(0, size).allMatch(k -> root.get(k, k) > Math.sqrt(floor)))
        .orElse(false);
  }
}
