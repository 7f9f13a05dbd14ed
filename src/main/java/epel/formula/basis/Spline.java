package epel.formula.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A spline basis, as R's bs() and ns() give it. Beyond the boundary knots a B-spline basis goes on
 * as the polynomials of its end pieces, and a natural one as straight lines.
 */
public final class Spline {
  public static final int CUBIC = 3;

  /** The interior knots, between degree + 1 copies of each boundary knot. */
  private final double[] knots;

  private final int degree;

  /** 1 where the first B-spline is left out, so that the basis does not span the intercept. */
  private final int omitted;

  /** For a natural basis, the Householder vectors of its two conditions. */
  private final List<double[]> reflections = new ArrayList<>();

  private Spline(double[] boundary, double[] interior, int degree, boolean intercept) {
    this.degree = degree;
    omitted = intercept ? 0 : 1;
    knots = new double[interior.length + 2 * (degree + 1)];
    Arrays.fill(knots, boundary[1]);
    Arrays.fill(knots, 0, degree + 1, boundary[0]);
    System.arraycopy(interior, 0, knots, degree + 1, interior.length);
  }

  /** B-splines, for ascending interior knots strictly between the two boundary knots. */
  public static Spline of(double[] boundary, double[] interior, int degree, boolean intercept) {
    return new Spline(boundary, interior, degree, intercept);
  }

  /**
   * The cubic splines whose second derivative is zero at both boundary knots. Many bases span them,
   * and the coefficients depend on which: this is the one that LINPACK's QR gives R.
   */
  public static Spline natural(double[] boundary, double[] interior, boolean intercept) {
    var spline = new Spline(boundary, interior, CUBIC, intercept);
    for (int end = 0; end < 2; end++) {
      double[] v = spline.reflected(boundary[end], 2);
      Arrays.fill(v, 0, end, 0);
      double norm = Arrays.stream(v).reduce(0, Math::hypot) * (v[end] < 0 ? -1 : 1);
      Arrays.setAll(v, j -> v[j] / norm);
      v[end] += 1;
      spline.reflections.add(v);
    }
    return spline;
  }

  /** The number of columns. */
  public int width() {
    return knots.length - degree - 1 - omitted - reflections.size();
  }

  /** The columns at x. */
  public double[][] at(double[] x) {
    double[][] columns = new double[width()][x.length];
    for (int i = 0; i < x.length; i++) {
      double[] row = row(x[i]);
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = row[reflections.size() + j];
      }
    }
    return columns;
  }

  private double[] row(double x) {
    double inside = Math.max(knots[0], Math.min(knots[knots.length - 1], x));
    if (reflections.isEmpty() || x == inside) {
      return reflected(x, 0);
    }
    double[] row = reflected(inside, 0);
    double[] slopes = reflected(inside, 1);
    Arrays.setAll(row, j -> row[j] + (x - inside) * slopes[j]);
    return row;
  }

  private double[] reflected(double x, int derivative) {
    double[] all = bSplines(x, derivative);
    double[] row = Arrays.copyOfRange(all, omitted, all.length);
    for (int k = 0; k < reflections.size(); k++) {
      double[] v = reflections.get(k);
      double along = 0;
      for (int j = k; j < row.length; j++) {
        along += v[j] * row[j];
      }
      for (int j = k; j < row.length; j++) {
        row[j] -= along / v[k] * v[j];
      }
    }
    return row;
  }

  /**
   * A derivative of every B-spline at x, by the recurrence of Cox and de Boor. Each pass raises the
   * degree by one, and the last few differentiate as they do so.
   */
  private double[] bSplines(double x, int derivative) {
    double[] b = new double[knots.length - degree - 1];
    int piece = degree;
    while (piece < b.length - 1 && knots[piece + 1] <= x) {
      piece++;
    }
    b[piece] = 1;
    for (int d = 1; d <= degree; d++) {
      boolean differentiate = d > degree - derivative;
      for (int j = piece - d + 1; j <= piece; j++) {
        double share = b[j] / (knots[j + d] - knots[j]);
        b[j - 1] += share * (differentiate ? -d : knots[j + d] - x);
        b[j] = share * (differentiate ? d : x - knots[j]);
      }
    }
    return b;
  }
}
