package epel.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The factorisation X = Q R of a tall matrix, where Q's columns are orthogonal with mean square
 * one. Working on Q makes the units of the data, and near-collinearity such as a year and its
 * square, harmless.
 *
 * <p>Gram-Schmidt, run twice for each column, keeps the columns' order. So a dependent column is
 * reported against the ones before it, as R does, and no row-major copy of X is needed.
 *
 * @param columns Q, padded, with one column for each independent column of X
 * @param triangle R, over the independent columns
 * @param kept the positions of the independent columns in X
 * @param aliases the dependent columns of X, which were left out
 */
public record Basis(
    double[][] columns, DMatrixRMaj triangle, List<Integer> kept, List<Alias> aliases) {
  /** What must remain of a column's spread, as in R's lm. */
  private static final double TOLERANCE = 1e-7;

  /** What must remain of a column's size; less is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** A column of X that is a linear combination of the earlier columns in {@code partners}. */
  public record Alias(int column, List<Integer> partners) {}

  /** Factorises the first {@code rows} rows of the columns, which are left unchanged. */
  public static Basis of(double[][] matrix, int rows) {
    return of(matrix, rows, TOLERANCE);
  }

  /** The same, taking a column as dependent once less than this share of its spread remains. */
  public static Basis of(double[][] matrix, int rows, double tolerance) {
    var basis = new Basis(new double[0][], new DMatrixRMaj(0, 0), List.of(), List.of());
    for (double[] column : matrix) {
      basis = basis.extended(column, rows, tolerance);
    }
    return basis;
  }

  /** The factorisation of X with one more column. */
  public Basis extended(double[] column, int rows) {
    return extended(column, rows, TOLERANCE);
  }

  private Basis extended(double[] column, int rows, double tolerance) {
    int position = kept.size() + aliases.size();
    double[] rest = Arrays.copyOf(column, Kernels.padded(rows));
    double[] loading = removeSpan(columns, rest, rows);
    double remainder = Vectors.norm(rest) / Math.sqrt(rows);
    loading[rank()] = remainder;
    // The first basis column is usually the intercept, so the others hold the spread.
    double spread = Vectors.norm(Arrays.copyOfRange(loading, 1, loading.length));
    if (!(remainder > tolerance * spread && remainder > ROUNDING * Vectors.norm(loading))) {
      var alias = new Alias(position, partners(loading));
      return new Basis(columns, triangle, kept, appended(aliases, alias));
    }
    double[][] wider = Arrays.copyOf(columns, rank() + 1);
    wider[rank()] = Vectors.scaled(1 / remainder, rest);
    var larger = new DMatrixRMaj(rank() + 1, rank() + 1);
    CommonOps_DDRM.insert(triangle, larger, 0, 0);
    CommonOps_DDRM.insert(DMatrixRMaj.wrap(rank() + 1, 1, loading), larger, 0, rank());
    return new Basis(wider, larger, appended(kept, position), aliases);
  }

  private static <T> List<T> appended(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }

  /** The number of independent columns. */
  public int rank() {
    return columns.length;
  }

  /** What is left of a column after least squares on the basis; padded. */
  public double[] residual(double[] column, int rows) {
    double[] rest = Arrays.copyOf(column, Kernels.padded(rows));
    removeSpan(columns, rest, rows);
    return rest;
  }

  /** Subtracts the projection from {@code rest}; returns its coefficients, and one spare entry. */
  private static double[] removeSpan(double[][] basis, double[] rest, int rows) {
    double[] loading = new double[basis.length + 1];
    for (int pass = 0; pass < 2 && basis.length > 0; pass++) {
      double[] part = Vectors.scaled(1.0 / rows, Columns.transposeTimes(basis, rest));
      double[] projection = Columns.times(basis, part);
      for (int i = 0; i < rest.length; i++) {
        rest[i] -= projection[i];
      }
      for (int k = 0; k < part.length; k++) {
        loading[k] += part[k];
      }
    }
    return loading;
  }

  /** The columns that take a real part in a dependent column with these loadings. */
  private List<Integer> partners(double[] loading) {
    if (rank() == 0) {
      return List.of();
    }
    double[] factors =
        Matrices.times(Matrices.invertUpper(triangle), Arrays.copyOf(loading, rank()));
    double[] sizes = Matrices.rowNorms(Matrices.transpose(triangle));
    double least = 10 * TOLERANCE * Vectors.norm(loading);
    return IntStream.range(0, rank())
        .filter(k -> Math.abs(factors[k]) * sizes[k] > least)
        .mapToObj(kept::get)
        .toList();
  }
}
