package epel.likelihood;

import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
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

  /** Gram-Schmidt, twice over, in the inner product with the given weights. */
  static Mixing of(double[][] original, double[] weights) {
    int size = original.length;
    double[][] columns = new double[size][weights.length];
    var recipes = new DMatrixRMaj(size, size);
    for (int k = 0; k < size; k++) {
      double[] rest = original[k];
      double[] recipe = new double[size];
      recipe[k] = 1;
      for (int pass = 0; pass < 2; pass++) {
        double[] overlaps = Columns.transposeTimes(columns, Columns.product(rest, weights));
        rest = Vectors.minus(rest, Columns.times(columns, overlaps));
        recipe = Vectors.minus(recipe, Matrices.transposeTimes(recipes, overlaps));
      }
      double length = length(rest, weights);
      if (length > ROUNDING * length(original[k], weights)) {
        columns[k] = Vectors.scaled(1 / length, rest);
        System.arraycopy(Vectors.scaled(1 / length, recipe), 0, recipes.data, k * size, size);
      }
    }
    return new Mixing(columns, recipes);
  }

  private static double length(double[] column, double[] weights) {
    return Math.sqrt(Vectors.dot(column, Columns.product(column, weights)));
  }

  /** A multiplier of the mixed constraints, as one of the original ones. */
  double[] unmix(double[] multiplier) {
    return Matrices.transposeTimes(recipes, multiplier);
  }
}
