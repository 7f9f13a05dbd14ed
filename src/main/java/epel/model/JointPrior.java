package epel.model;

import epel.EpelException;
import epel.inference.Marginal;
import epel.inference.PriorFactor;
import epel.inference.Problem;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.moments.Bounds;
import epel.text.Digits;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/** The user's priors and the default one, tied to a model's coefficients. */
public final class JointPrior {
  /** In standard errors. */
  private static final double DIFFERENCE_STEP = 1e-5;

  /** In posterior sds. */
  private static final double CURVE_REACH = 15;

  private static final int CURVE_POINTS = 400;

  private final Prepared model;
  private final int size;
  private final List<PriorFactor> factors = new ArrayList<>();
  private final List<String> descriptions = new ArrayList<>();
  private final Map<Integer, DoubleUnaryOperator> marginals = new HashMap<>();
  private Bounds bounds;

  /** Ties the priors to the model, or says which of them does not fit it. */
  public JointPrior(Prepared model, Priors priors) {
    this.model = model;
    size = model.names().size();
    bounds = model.bounds();
    List<String> typed = priors.named().stream().flatMap(named -> named.terms().stream()).toList();
    List<Integer> covered =
        IntStream.of(TermNames.indicesOf(model.names(), typed)).boxed().toList();
    for (Priors.Named named : priors.named()) {
      int[] terms = TermNames.indicesOf(model.names(), named.terms());
      add(terms, named.choice());
      descriptions.add(Wording.list(TermNames.at(model.names(), terms)) + ": " + named.choice());
    }
    int[] rest = IntStream.range(0, size).filter(j -> !covered.contains(j)).toArray();
    if (rest.length > 0) {
      priors.general().ifPresentOrElse(choice -> add(rest, choice), () -> addDefault(rest));
      String general =
          priors.general().map(PriorChoice::toString).orElse(model.defaultPrior().description());
      descriptions.add(covered.isEmpty() ? general : "the rest: " + general);
    }
  }

  /** The problem that the model poses under this prior. */
  public Problem problem() {
    return new Problem(model.names(), model.moments(), model.pilot(), List.copyOf(factors), bounds);
  }

  /** The prior in words. */
  public String description() {
    return String.join("; ", descriptions);
  }

  /** A density, and a range to draw it over. */
  public record Curve(DoubleUnaryOperator density, double from, double to) {}

  /**
   * One coefficient's prior density around its posterior. A custom prior has no known marginal, so
   * its slice through the posterior mean is scaled to unit area over the range.
   */
  public Curve marginal(int term, double[] posteriorMean, double posteriorSd) {
    double from =
        Math.max(model.bounds().lower()[term], posteriorMean[term] - CURVE_REACH * posteriorSd);
    double to =
        Math.min(model.bounds().upper()[term], posteriorMean[term] + CURVE_REACH * posteriorSd);
    DoubleUnaryOperator known = marginals.get(term);
    if (known != null) {
      return new Curve(known, from, to);
    }
    DoubleUnaryOperator logSlice =
        x -> {
          double[] theta = posteriorMean.clone();
          theta[term] = x;
          return problem().logPrior(theta);
        };
    double[] logs = Arrays.stream(Vectors.grid(from, to, CURVE_POINTS)).map(logSlice).toArray();
    double top = Vectors.max(logs);
    double area =
        Arrays.stream(logs).map(log -> Math.exp(log - top)).sum() * (to - from) / CURVE_POINTS;
    return new Curve(x -> Math.exp(logSlice.applyAsDouble(x) - top) / area, from, to);
  }

  private void addDefault(int[] terms) {
    DefaultPrior prior = model.defaultPrior();
    factors.add(prior.on(terms));
    double[] sds = Matrices.rowNorms(prior.root());
    for (int j : terms) {
      marginals.put(j, normalDensity(prior.centre()[j], sds[j]));
    }
  }

  private void add(int[] terms, PriorChoice choice) {
    if (choice instanceof PriorChoice.JointNormal normal) {
      addJointNormal(terms, normal);
    } else if (choice instanceof PriorChoice.Custom custom) {
      double[] errors = model.pilot().standardErrors();
      double[] steps = new double[size];
      IntStream.of(terms).forEach(j -> steps[j] = DIFFERENCE_STEP * errors[j]);
      factors.add(
          new PriorFactor.Custom(
              theta -> checked(custom.logDensity(), Vectors.select(theta, terms)), steps));
    } else {
      IntStream.of(terms).forEach(j -> addIndependent(j, choice));
    }
  }

  private void addJointNormal(int[] terms, PriorChoice.JointNormal normal) {
    if (normal.mean().length != terms.length) {
      throw new EpelException(
          Wording.format(
              "The multivariate normal prior has %s, but it is set on %s (%s). Give one mean for"
                  + " each, in that order.",
              Wording.count(normal.mean().length, "mean"),
              Wording.count(terms.length, "coefficient"),
              Wording.list(TermNames.at(model.names(), terms))));
    }
    factors.add(PriorFactor.Normal.on(terms, size, normal.mean(), normal.root()));
    double[] sds = Matrices.rowNorms(normal.root());
    for (int k = 0; k < terms.length; k++) {
      marginals.put(terms[k], normalDensity(normal.mean()[k], sds[k]));
    }
  }

  private void addIndependent(int term, PriorChoice choice) {
    if (choice instanceof PriorChoice.Normal normal) {
      factors.add(PriorFactor.Normal.on(term, size, normal.mean(), normal.sd()));
      marginals.put(term, normalDensity(normal.mean(), normal.sd()));
    } else if (choice instanceof PriorChoice.StudentT t) {
      factors.add(new PriorFactor.StudentT(term, t.df(), t.location(), t.scale()));
      marginals.put(
          term, x -> new TDistribution(t.df()).density((x - t.location()) / t.scale()) / t.scale());
    } else if (choice instanceof PriorChoice.Uniform flat) {
      factors.add(new PriorFactor.Uniform(term, flat.lower(), flat.upper()));
      bounds = bounds.narrowed(term, flat.lower(), flat.upper());
      if (bounds.lower()[term] >= bounds.upper()[term]) {
        throw new EpelException(
            "The prior "
                + flat
                + " lies outside the bounds of "
                + model.names().get(term)
                + ". Make them overlap.");
      }
      marginals.put(
          term,
          x -> x >= flat.lower() && x <= flat.upper() ? 1 / (flat.upper() - flat.lower()) : 0);
    }
  }

  private static DoubleUnaryOperator normalDensity(double mean, double sd) {
    return new Marginal.Normal(mean, sd)::density;
  }

  private static double checked(ToDoubleFunction<double[]> logDensity, double[] theta) {
    double value;
    try {
      value = logDensity.applyAsDouble(theta);
    } catch (RuntimeException failure) {
      throw new EpelException(
          "The custom prior failed at "
              + point(theta)
              + ": "
              + failure
              + ". Its array holds the "
              + Wording.count(theta.length, "coefficient")
              + " that it is set on.",
          failure);
    }
    if (Double.isNaN(value) || value == Double.POSITIVE_INFINITY) {
      throw new EpelException(
          "The custom prior's log density is "
              + Digits.exact(value)
              + " at "
              + point(theta)
              + ". Return Double.NEGATIVE_INFINITY where the density is zero.");
    }
    return value;
  }

  private static String point(double[] theta) {
    return "theta = ("
        + String.join(", ", Arrays.stream(theta).mapToObj(Digits::exact).toList())
        + ")";
  }
}
