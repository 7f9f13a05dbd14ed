package epel.model.prior;

import epel.distribution.Marginal;
import epel.inference.Funnel;
import epel.inference.PriorFactor;
import epel.linalg.Basis;
import epel.linalg.Columns;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.model.Prepared;
import epel.model.RegressionColumns;
import epel.task.Randomness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The default prior of y = X b + W g + e, with m endogenous columns X and q exogenous ones W. Let
 * s^2(b) be the mean squared residual of y - X b on W. Given b, the likelihood's width in each
 * direction of g grows with s(b), so a prior that is flat in g would multiply the marginal of b by
 * s(b)^q: every control would push b away from least squares (Kleibergen and Zivot, 2003). Here
 *
 * <pre>
 * g | b ~ N(the least-squares coefficients of y - X b on W, 100 s^2(b) n (W'W)^-1)
 * b     ~ s(b)^-(m + 1), times a wide normal that keeps the moments finite
 * </pre>
 */
public final class InstrumentedPrior implements PriorChoice {
  private static final int MIXTURE_DRAWS = 2000;

  private final DefaultPrior normal;

  private final boolean restsOnPriors;

  private final List<Integer> endogenous;
  private final List<Integer> exogenous;
  private final double[] leastSquares;

  /** Roots of the covariance of g where s is least, and of the Cauchy scale of b. */
  private final DMatrixRMaj narrowestRoot;

  private final DMatrixRMaj directionRoot;

  /** The fall in each g's least-squares value with each b. */
  private final DMatrixRMaj slopes;

  private final PriorFactor.Normal growth;

  InstrumentedPrior(Prepared model, DefaultPrior normal) {
    this.normal = normal;
    restsOnPriors = model.restsOnPriors();
    endogenous = model.instruments().orElseThrow().endogenous();
    exogenous = model.instruments().orElseThrow().exogenous();
    int[] order = Stream.concat(exogenous.stream(), endogenous.stream()).mapToInt(j -> j).toArray();
    RegressionColumns columns = model.regression().orElseThrow().columns();
    double[] roots = Arrays.stream(model.units().rowWeights()).map(Math::sqrt).toArray();
    UnaryOperator<double[]> weighted =
        column -> Columns.product(Columns.pad(roots), Columns.pad(column));
    // With no tolerance, as the design has passed its own check in the formula's order.
    Basis basis =
        Basis.of(
            IntStream.of(order)
                .mapToObj(j -> weighted.apply(columns.regressors().columns()[j]))
                .toArray(double[][]::new),
            roots.length,
            0);
    double[] response = weighted.apply(Vectors.minus(columns.response(), columns.offset()));
    double least = Vectors.norm(basis.residual(response, roots.length)) / Math.sqrt(roots.length);
    DMatrixRMaj inverse = Matrices.invertUpper(basis.triangle());
    double[] fit = Matrices.times(inverse, Columns.transposeTimes(basis.columns(), response));
    leastSquares = new double[order.length];
    for (int k = 0; k < order.length; k++) {
      leastSquares[order[k]] = fit[k] / roots.length;
    }
    int q = exogenous.size();
    int p = order.length;
    DMatrixRMaj ofExogenous = Matrices.block(inverse, 0, q, 0, q);
    narrowestRoot = Matrices.scaled(DefaultPrior.WIDTH * least, ofExogenous);
    directionRoot = Matrices.scaled(least, Matrices.block(inverse, q, p, q, p));
    slopes = Matrices.times(ofExogenous, Matrices.block(basis.triangle(), 0, q, q, p));
    growth = direction(endogenous);
  }

  /** The funnel of a model that has endogenous terms, over all its exogenous ones. */
  public static Funnel funnelOf(Prepared model) {
    var prior =
        new InstrumentedPrior(
            model, DefaultPrior.forRegression(model.regression().orElseThrow(), model.units()));
    return prior.funnel(prior.exogenous);
  }

  /** Coefficients that have other priors are left out, and the rest keep their marginals. */
  @Override
  public List<PriorFactor> factors(Prepared model, int[] terms) {
    List<Integer> b = IntStream.of(terms).boxed().filter(endogenous::contains).toList();
    List<Integer> g = IntStream.of(terms).boxed().filter(exogenous::contains).toList();
    var factors = new ArrayList<PriorFactor>();
    if (!b.isEmpty()) {
      factors.addAll(normal.factors(model, positions(b)));
      factors.add(directional(direction(b), terms));
    }
    if (!g.isEmpty()) {
      Funnel funnel = funnel(g);
      DMatrixRMaj whitening = Matrices.invertLower(marginal(narrowestRoot, exogenous, g));
      double[][] rows = new double[g.size()][];
      Arrays.setAll(rows, k -> funnel.throughOffsets(Matrices.row(whitening, k)));
      var narrowest = new PriorFactor.Normal(new DMatrixRMaj(rows), leastSquares);
      factors.add(new PriorFactor.Funnelled(funnel, narrowest));
    }
    return factors;
  }

  /**
   * Where stated priors make up for instruments, they are to set the spread of b. So the power only
   * cancels the factor s(b) that each exogenous term with such a prior brings.
   */
  private PriorFactor directional(PriorFactor.Normal scale, int[] terms) {
    int stated = exogenous.size() - (int) IntStream.of(terms).filter(exogenous::contains).count();
    return restsOnPriors && stated > 0
        ? new PriorFactor.Directional(scale, stated)
        : new PriorFactor.Directional(scale);
  }

  private Funnel funnel(List<Integer> g) {
    int[] rows = g.stream().mapToInt(exogenous::indexOf).toArray();
    int[] all = IntStream.range(0, endogenous.size()).toArray();
    return new Funnel(
        growth,
        positions(g),
        positions(endogenous),
        CommonOps_DDRM.extract(slopes, rows, rows.length, all, all.length, null));
  }

  private PriorFactor.Normal direction(List<Integer> b) {
    double[] centre = Vectors.select(leastSquares, positions(b));
    DMatrixRMaj root = marginal(directionRoot, endogenous, b);
    DMatrixRMaj whitening =
        PriorFactor.Normal.on(positions(b), leastSquares.length, centre, root).whitening();
    return new PriorFactor.Normal(whitening, leastSquares);
  }

  private static DMatrixRMaj marginal(DMatrixRMaj root, List<Integer> all, List<Integer> some) {
    return Matrices.marginalRoot(root, some.stream().mapToInt(all::indexOf).toArray());
  }

  private static int[] positions(List<Integer> terms) {
    return terms.stream().mapToInt(j -> j).toArray();
  }

  /** Both are averages over draws of b from the normal, weighted by the other factor. */
  @Override
  public Optional<DoubleUnaryOperator> density(int[] terms, int k) {
    int term = terms[k];
    boolean isEndogenous = endogenous.contains(term);
    PriorFactor cauchy = directional(isEndogenous ? direction(List.of(term)) : growth, terms);
    ToDoubleFunction<double[]> directional = theta -> Math.exp(cauchy.logDensity(theta));
    var random = new Randomness(0);
    double[][] draws = new double[MIXTURE_DRAWS][];
    Arrays.setAll(
        draws,
        i ->
            Vectors.plus(
                normal.centre(),
                1,
                Matrices.times(normal.root(), random.normals(leastSquares.length))));
    double[] weights = Arrays.stream(draws).mapToDouble(directional).toArray();
    double total = Vectors.sum(weights);
    if (isEndogenous) {
      DoubleUnaryOperator wide = normal.density(terms, k).orElseThrow();
      return Optional.of(
          x -> {
            double[] theta = leastSquares.clone();
            theta[term] = x;
            return wide.applyAsDouble(x) * directional.applyAsDouble(theta) * MIXTURE_DRAWS / total;
          });
    }
    Funnel funnel = funnel(List.of(term));
    double sd = Matrices.rowNorms(narrowestRoot)[exogenous.indexOf(term)];
    List<Marginal.Normal> given =
        Arrays.stream(draws)
            .map(d -> new Marginal.Normal(d[term] - funnel.offsetsAt(d)[0], sd * funnel.spread(d)))
            .toList();
    return Optional.of(
        x -> Vectors.dot(weights, given.stream().mapToDouble(n -> n.density(x)).toArray()) / total);
  }

  @Override
  public String toString() {
    return "weakly informative, and scaled so that controls cannot move the endogenous terms";
  }
}
