package epel.inference;

import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** One factor of the prior, as a function of the whole of theta. Constants are left out. */
public sealed interface PriorFactor {
  /** The positions of the parameters that it bears on. */
  List<Integer> parameters();

  /** The log of the factor. */
  double logDensity(double[] theta);

  /**
   * The part of that log that states a belief. The rest sets what counts as uniform, and so says
   * nothing of how much a result owes to the prior.
   */
  default double logBelief(double[] theta) {
    return logDensity(theta);
  }

  /** Its gradient. */
  double[] gradient(double[] theta);

  /** A normal factor that pulls on an estimate about as this one does, to place the first draws. */
  Optional<Normal> guide(double[] estimate);

  /** Whether the factor bears on a parameter, and rules theta out. */
  default boolean excludes(double[] theta, int term) {
    return false;
  }

  /**
   * exp(-|W (theta - centre)|^2 / 2).
   *
   * @param whitening W, with as many rows as the factor has dimensions
   */
  record Normal(DMatrixRMaj whitening, double[] centre) implements PriorFactor {
    /** A normal factor on one of {@code size} parameters. */
    public static Normal on(int parameter, int size, double mean, double sd) {
      var root = DMatrixRMaj.wrap(1, 1, new double[] {sd});
      return on(new int[] {parameter}, size, new double[] {mean}, root);
    }

    /** A normal factor on several, given the lower triangular root of their covariance. */
    public static Normal on(int[] parameters, int size, double[] mean, DMatrixRMaj root) {
      var normal = new Normal(new DMatrixRMaj(parameters.length, size), new double[size]);
      DMatrixRMaj inverse = Matrices.invertLower(root);
      for (int k = 0; k < parameters.length; k++) {
        normal.centre[parameters[k]] = mean[k];
        for (int row = k; row < parameters.length; row++) {
          normal.whitening.set(row, parameters[k], inverse.get(row, k));
        }
      }
      return normal;
    }

    @Override
    public List<Integer> parameters() {
      return IntStream.range(0, centre.length)
          .filter(j -> Vectors.maxAbs(Matrices.column(whitening, j)) > 0)
          .boxed()
          .toList();
    }

    private Normal widened(double factor) {
      return new Normal(Matrices.scaled(1 / factor, whitening), centre);
    }

    /** W (theta - centre). */
    public double[] standardise(double[] theta) {
      return Matrices.times(whitening, Vectors.minus(theta, centre));
    }

    @Override
    public double logDensity(double[] theta) {
      // As standardise, with nothing allocated: this runs for every factor at every solve.
      double squares = 0;
      for (int row = 0; row < whitening.numRows; row++) {
        double z = 0;
        for (int j = 0; j < theta.length; j++) {
          z += whitening.data[row * theta.length + j] * (theta[j] - centre[j]);
        }
        squares += z * z;
      }
      return -squares / 2;
    }

    @Override
    public double[] gradient(double[] theta) {
      return Vectors.scaled(-1, Matrices.transposeTimes(whitening, standardise(theta)));
    }

    @Override
    public Optional<Normal> guide(double[] estimate) {
      return Optional.of(this);
    }
  }

  /**
   * A normal on a funnel's exogenous coefficients, whose sds grow as the funnel does.
   *
   * @param narrowest the normal where the spread is one
   */
  record Funnelled(Funnel funnel, Normal narrowest) implements PriorFactor {
    @Override
    public List<Integer> parameters() {
      return IntStream.of(funnel.scaled()).boxed().toList();
    }

    @Override
    public double logDensity(double[] theta) {
      return logBelief(theta) - funnel.scaled().length * Math.log(funnel.spread(theta));
    }

    @Override
    public double logBelief(double[] theta) {
      return narrowest.logDensity(theta) / Math.pow(funnel.spread(theta), 2);
    }

    @Override
    public double[] gradient(double[] theta) {
      return Vectors.plus(
          Vectors.scaled(Math.pow(funnel.spread(theta), -2), narrowest.gradient(theta)),
          -2 * logBelief(theta) - funnel.scaled().length,
          funnel.logSpreadGradient(theta));
    }

    @Override
    public Optional<Normal> guide(double[] estimate) {
      return Optional.of(narrowest.widened(funnel.spread(estimate)));
    }
  }

  /**
   * The Cauchy density (1 + |z|^2)^(-(k + 1) / 2), which is uniform on the direction of (1, z).
   *
   * @param scale gives the k standardised values z
   * @param power k + 1, or another in its place
   */
  record Directional(Normal scale, int power) implements PriorFactor {
    public Directional(Normal scale) {
      this(scale, scale.whitening.numRows + 1);
    }

    @Override
    public List<Integer> parameters() {
      return scale.parameters();
    }

    @Override
    public double logDensity(double[] theta) {
      return -power / 2.0 * Math.log1p(-2 * scale.logDensity(theta));
    }

    @Override
    public double logBelief(double[] theta) {
      return 0;
    }

    @Override
    public double[] gradient(double[] theta) {
      return Vectors.scaled(1 / localVariance(theta), scale.gradient(theta));
    }

    @Override
    public Optional<Normal> guide(double[] estimate) {
      return Optional.of(scale.widened(Math.sqrt(localVariance(estimate))));
    }

    private double localVariance(double[] theta) {
      return (1 - 2 * scale.logDensity(theta)) / power;
    }
  }

  /** Student's t on one parameter. */
  record StudentT(int parameter, double df, double location, double scale) implements PriorFactor {
    @Override
    public List<Integer> parameters() {
      return List.of(parameter);
    }

    @Override
    public double logDensity(double[] theta) {
      double z = (theta[parameter] - location) / scale;
      return -(df + 1) / 2 * Math.log1p(z * z / df);
    }

    @Override
    public double[] gradient(double[] theta) {
      double[] gradient = new double[theta.length];
      gradient[parameter] = (location - theta[parameter]) / localVariance(theta);
      return gradient;
    }

    @Override
    public Optional<Normal> guide(double[] estimate) {
      double sd = Math.sqrt(localVariance(estimate));
      return Optional.of(Normal.on(parameter, estimate.length, location, sd));
    }

    /** The variance of the normal about the same location that has the same gradient here. */
    private double localVariance(double[] theta) {
      double gap = theta[parameter] - location;
      return (df * scale * scale + gap * gap) / (df + 1);
    }
  }

  /** Constant between two bounds, which the problem's own bounds enforce. */
  record Uniform(int parameter, double lower, double upper) implements PriorFactor {
    @Override
    public List<Integer> parameters() {
      return List.of(parameter);
    }

    @Override
    public double logDensity(double[] theta) {
      return 0;
    }

    @Override
    public double[] gradient(double[] theta) {
      return new double[theta.length];
    }

    @Override
    public Optional<Normal> guide(double[] estimate) {
      double nearest = Math.max(lower, Math.min(upper, estimate[parameter]));
      double sd = (upper - lower) / 2;
      return Double.isFinite(sd)
          ? Optional.of(Normal.on(parameter, estimate.length, nearest, sd))
          : Optional.empty();
    }

    @Override
    public boolean excludes(double[] theta, int term) {
      return term == parameter && (theta[term] < lower || theta[term] > upper);
    }
  }

  /**
   * The user's own log density.
   *
   * @param steps the difference step for each parameter; zero where the factor ignores it
   */
  record Custom(ToDoubleFunction<double[]> function, double[] steps) implements PriorFactor {
    @Override
    public List<Integer> parameters() {
      return IntStream.range(0, steps.length).filter(j -> steps[j] > 0).boxed().toList();
    }

    @Override
    public double logDensity(double[] theta) {
      return function.applyAsDouble(theta);
    }

    @Override
    public double[] gradient(double[] theta) {
      double[] gradient = new double[theta.length];
      for (int j = 0; j < theta.length; j++) {
        if (steps[j] > 0) {
          double[] moved = theta.clone();
          moved[j] = theta[j] + steps[j];
          double above = logDensity(moved);
          moved[j] = theta[j] - steps[j];
          double slope = (above - logDensity(moved)) / (2 * steps[j]);
          gradient[j] = Double.isFinite(slope) ? slope : 0;
        }
      }
      return gradient;
    }

    @Override
    public Optional<Normal> guide(double[] estimate) {
      return Optional.empty();
    }

    @Override
    public boolean excludes(double[] theta, int term) {
      return steps[term] > 0 && logDensity(theta) == Double.NEGATIVE_INFINITY;
    }
  }
}
