package epel.likelihood;

import epel.linalg.Basis;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Orthonormal combinations of nearly dependent constraints. The likelihood is unchanged by mixing,
 * but the Hessian squares the constraints' condition number, and so loses what these keep.
 *
 * @param columns the mixed columns; zero where a constraint depends on earlier ones to rounding
 * @param recipes row k holds the factors on the original columns that give mixed column k
 */
record Mixing(double[][] columns, DMatrixRMaj recipes) {
  private static final double ROUNDING = 1e-12;

  /** The combinations that are orthogonal once each row is multiplied by its scale. */
  static Mixing of(double[][] original, double[] scale) {
    int size = original.length;
    double[][] scaled = new double[size][];
    Arrays.setAll(scaled, k -> Columns.product(original[k], scale));
    Basis basis = Basis.of(scaled, scale.length, ROUNDING);
    DMatrixRMaj inverse = Matrices.invertUpper(basis.triangle());
    var recipes = new DMatrixRMaj(size, size);
    for (int k = 0; k < basis.rank(); k++) {
      for (int j = 0; j <= k; j++) {
        recipes.set(basis.kept().get(k), basis.kept().get(j), inverse.get(j, k));
      }
    }
    double[][] columns = new double[size][];
    Arrays.setAll(columns, k -> Columns.times(original, Matrices.row(recipes, k)));
    return new Mixing(columns, recipes);
  }

  /** A multiplier of the mixed constraints, as one of the original ones. */
  double[] unmix(double[] multiplier) {
    return Matrices.transposeTimes(recipes, multiplier);
  }
}
