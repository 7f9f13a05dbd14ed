package epel.model.absorb;

import epel.EpelException;
import epel.formula.columns.Groups;
import epel.formula.frame.Coding;
import epel.formula.frame.Design;
import epel.formula.frame.ModelFrame;
import epel.linalg.Basis;
import epel.linalg.Columns;
import epel.linalg.Vectors;
import epel.model.Adjustment;
import epel.model.Limits;
import epel.model.RegressionColumns;
import epel.model.Remarks;
import epel.model.Units;
import epel.moments.ConditionalPoisson;
import epel.moments.Link;
import epel.task.Lazy;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The step that takes fixed effects and controls out of a regression's columns. For a linear model
 * what is left has the same estimate as the whole. For a Poisson model the effects are conditioned
 * out of the score, and centring the columns only makes the terms' errors independent of theirs.
 */
public final class Partialling {
  /** The most that a leverage is taken to be: that of a cluster or a block is only approximate. */
  private static final double MOST_ROUGH_LEVERAGE = 0.9;

  private static final double MOST_EXACT_LEVERAGE = 1 - 1e-6;

  private final RegressionColumns raw;
  private final Units units;
  private final AbsorbedLevels levels;
  private final Optional<ModelFrame> controls;
  private final double[] weights;
  private final Projection projection;

  /** Takes the frame of the controls on the same rows, and each row's weight in the projection. */
  public Partialling(
      RegressionColumns raw,
      Units units,
      AbsorbedLevels levels,
      Optional<ModelFrame> controls,
      double[] weights) {
    this.raw = raw;
    this.units = units;
    this.levels = levels;
    this.controls = controls;
    this.weights = weights;
    double[][] design = controlColumns(controls.map(ModelFrame::regressors), weights.length);
    projection = new Projection(levels, design, weights);
    double left = Vectors.sum(units.rowCounts()) - projection.effects();
    if (projection.controls() > Limits.CONTROLS_SHARE * left) {
      throw new EpelException(
          Wording.format(
              "The %,d columns of the controls use up over %.0f%% of the %,.0f rows%s, which leaves"
                  + " too little to tell the spread of the rest. Use fewer controls, chosen before"
                  + " seeing the results, and give a factor of many levels to .absorb(...).",
              projection.controls(),
              100 * Limits.CONTROLS_SHARE,
              left,
              levels.columns().isEmpty() ? "" : " that the fixed effects leave"));
    }
  }

  /** The constant goes with the controls if the formula has one, whatever theirs says. */
  private double[][] controlColumns(Optional<Design> design, int rows) {
    boolean constant = raw.regressors().hasIntercept() && levels.columns().isEmpty();
    return Stream.concat(
            Stream.of(Arrays.copyOf(Columns.ones(rows), rows)).filter(unused -> constant),
            design.stream().flatMap(own -> Arrays.stream(withoutIntercept(own).columns())))
        .toArray(double[][]::new);
  }

  private static Design withoutIntercept(Design design) {
    int first = design.hasIntercept() ? 1 : 0;
    int count = design.names().size();
    return new Design(
        design.names().subList(first, count), Arrays.copyOfRange(design.columns(), first, count));
  }

  /**
   * The columns that are left.
   *
   * @param estimate of a Poisson model, if it is known, for the effects that predictions need
   * @throws EpelException naming the terms of which nothing is left
   */
  public RegressionColumns apply(Optional<double[]> estimate, Remarks remarks) {
    Design terms = withoutIntercept(raw.regressors());
    List<Projection.Parts> parts = Arrays.stream(terms.columns()).map(projection::split).toList();
    var regressors =
        new Design(
            terms.names(),
            parts.stream().map(Projection.Parts::residuals).toArray(double[][]::new));
    requireVariation(regressors, terms);
    Optional<Design> instruments =
        raw.instruments().map(given -> instruments(withoutIntercept(given), remarks));
    List<Projection.Fit> fits = parts.stream().map(Projection.Parts::fit).toList();
    double[][] weighting = instruments.orElse(regressors).columns();
    describe(remarks);
    if (raw.link() == Link.IDENTITY) {
      Projection.Parts y = projection.split(Vectors.minus(raw.response(), raw.offset()));
      requireResponse(y.residuals());
      var adjustment =
          new Taken(fits, y.fit(), weighting, eta -> Vectors.minus(y.residuals(), eta));
      return with(
          regressors,
          instruments,
          y.residuals(),
          new double[weights.length],
          adjustment,
          Optional.empty());
    }
    Groups groups = levels.factors().get(0);
    var score =
        new ConditionalPoisson(
            raw.response(), units.rowWeights(), groups.codes(), groups.labels().size());
    double[] theta = estimate.orElse(new double[fits.size()]);
    double[] eta = raw.offset();
    for (int j = 0; j < theta.length; j++) {
      eta = Vectors.plus(eta, theta[j], regressors.columns()[j]);
    }
    var adjustment =
        new Taken(
            fits,
            new Projection.Fit(score.effects(eta), new double[0]),
            weighting,
            at ->
                Vectors.quotient(Vectors.minus(raw.response(), score.means(at)), score.means(at)));
    return with(
        regressors, instruments, raw.response(), raw.offset(), adjustment, Optional.of(score));
  }

  private RegressionColumns with(
      Design regressors,
      Optional<Design> instruments,
      double[] response,
      double[] offset,
      Adjustment adjustment,
      Optional<ConditionalPoisson> score) {
    return new RegressionColumns(
        raw.link(),
        regressors,
        instruments,
        response,
        offset,
        raw.responseName(),
        raw.event(),
        Optional.of(adjustment),
        score);
  }

  private void describe(Remarks remarks) {
    if (!levels.columns().isEmpty()) {
      remarks.state("Absorbed", levels.toString());
    }
    controls.ifPresent(
        frame ->
            remarks.state("Controls", Wording.list(withoutIntercept(frame.regressors()).names())));
  }

  private String takenOut() {
    String effects = "the fixed effects of " + Wording.list(levels.columns());
    return levels.columns().isEmpty()
        ? "the controls"
        : controls.isEmpty() ? effects : effects + " and the controls";
  }

  /** The positions of the columns that add something to those before them. */
  private List<Integer> independent(Design left, Design original) {
    var kept = new ArrayList<Integer>();
    Basis basis = Basis.of(new double[0][], weights.length);
    for (int j = 0; j < left.names().size(); j++) {
      Optional<Basis> wider = projection.widened(basis, left.columns()[j], original.columns()[j]);
      if (wider.isPresent()) {
        basis = wider.get();
        kept.add(j);
      }
    }
    return kept;
  }

  private boolean vanishes(double[] left, double[] original) {
    return projection.widened(Basis.of(new double[0][], weights.length), left, original).isEmpty();
  }

  private void requireVariation(Design left, Design original) {
    List<Integer> kept = independent(left, original);
    List<Integer> lost =
        IntStream.range(0, left.names().size()).boxed().filter(j -> !kept.contains(j)).toList();
    if (!lost.isEmpty()) {
      boolean alone =
          lost.stream().allMatch(j -> vanishes(left.columns()[j], original.columns()[j]));
      throw new EpelException(
          Wording.format(
              "Nothing is left of %s once %s%s are taken out, so %s cannot be estimated. Drop %s"
                  + " from the formula%s.",
              Wording.list(lost.stream().map(left.names()::get).toList()),
              alone ? "" : "the other terms and ",
              takenOut(),
              lost.size() == 1 ? "its effect" : "their effects",
              lost.size() == 1 ? "it" : "them",
              levels.columns().isEmpty()
                  ? ", or from the controls"
                  : ": a term must vary within the absorbed levels"));
    }
  }

  private void requireResponse(double[] left) {
    if (vanishes(left, raw.response())) {
      throw new EpelException(
          "Nothing is left of the response "
              + raw.responseName()
              + " once "
              + takenOut()
              + " are taken out. Check that it is not among them, and that it varies within their"
              + " levels.");
    }
  }

  private Design instruments(Design given, Remarks remarks) {
    var left =
        new Design(
            given.names(),
            Arrays.stream(given.columns())
                .map(column -> projection.split(column).residuals())
                .toArray(double[][]::new));
    List<Integer> kept = independent(left, given);
    List<String> lost =
        IntStream.range(0, given.names().size())
            .filter(j -> !kept.contains(j))
            .mapToObj(given.names()::get)
            .toList();
    if (!lost.isEmpty()) {
      remarks.note(
          "Dropped from the instruments, as adding nothing to the others and to "
              + takenOut()
              + ": "
              + Wording.list(lost)
              + ".");
    }
    return new Design(
        kept.stream().map(given.names()::get).toList(),
        kept.stream().map(j -> left.columns()[j]).toArray(double[][]::new));
  }

  /** What was taken out of each column, which prediction puts back. */
  private final class Taken implements Adjustment {
    private final List<Projection.Fit> ofTerms;
    private final Projection.Fit ofResponse;
    private final UnaryOperator<double[]> residuals;
    private final Supplier<double[]> leverages;

    Taken(
        List<Projection.Fit> ofTerms,
        Projection.Fit ofResponse,
        double[][] weighting,
        UnaryOperator<double[]> residuals) {
      this.ofTerms = ofTerms;
      this.ofResponse = ofResponse;
      this.residuals = residuals;
      leverages =
          new Lazy<>(
              () ->
                  Arrays.stream(
                          units.clusters().isPresent()
                              ? projection.clusterLeverages(units.rowsOfClusters(), weighting)
                              : Vectors.quotient(
                                  units.totals(projection.rowLeverages()),
                                  units.totals(units.rowCounts())))
                      .map(
                          leverage ->
                              Math.min(
                                  leverage,
                                  units.byRow() ? MOST_EXACT_LEVERAGE : MOST_ROUGH_LEVERAGE))
                      .toArray());
    }

    @Override
    public List<String> columns() {
      return Stream.concat(
              levels.columns().stream(),
              controls.stream().flatMap(frame -> frame.coding().columns().stream()))
          .toList();
    }

    @Override
    public Applied apply(Coding terms, Table table) {
      List<String> all = Stream.concat(terms.columns().stream(), columns().stream()).toList();
      BitSet absent =
          controls
              .map(frame -> frame.coding().apply(table, all, new BitSet()).rows().absent())
              .orElseGet(BitSet::new);
      Coding.NewRows coded = terms.apply(table, all, absent);
      Optional<Design> design =
          controls.map(frame -> frame.coding().apply(table, all, coded.rows().absent()).design());

      Projection.Located rows =
          projection.locate(coded.rows(), controlColumns(design, coded.rows().count()));
      Design given = withoutIntercept(coded.design());
      double[][] columns = new double[ofTerms.size()][];
      Arrays.setAll(columns, j -> Vectors.minus(given.columns()[j], rows.fitted(ofTerms.get(j))));
      double[] offset = Vectors.plus(coded.offset(), 1, rows.fitted(ofResponse));
      return new Applied(
          new Coding.NewRows(new Design(given.names(), columns), offset, coded.rows()),
          rows.variances());
    }

    @Override
    public double dispersion(double[] eta) {
      double[] errors = residuals.apply(eta);
      double squares =
          IntStream.range(0, weights.length)
              .mapToDouble(i -> weights[i] * errors[i] * errors[i])
              .sum();
      return squares
          / Math.max(
              1,
              Vectors.sum(units.rowCounts())
                  - projection.effects()
                  - projection.controls()
                  - ofTerms.size());
    }

    @Override
    public double[] leverages() {
      return leverages.get();
    }
  }
}
