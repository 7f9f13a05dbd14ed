package epel;

import epel.inference.Distribution;
import epel.inference.Gaussian;
import epel.inference.Lazy;
import epel.inference.Natural;
import epel.inference.NormalDistribution;
import epel.inference.PooledEp;
import epel.inference.Stepper;
import epel.model.Units;
import epel.notebook.Display;
import epel.report.Context;
import epel.report.SiteTable;
import epel.text.Digits;
import epel.text.Wording;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Expectation propagation, one step at a time, from {@link Model#steps()}. It is immutable: a step
 * returns the next state. As the value of a cell or a snippet it shows its sites.
 *
 * <p>The posterior is a product of factors: the prior, which is site 0, and the empirical
 * likelihood weights of the units dealt to each of sites 1, 2 and so on. Each factor has a stand-in
 * exp(r'theta - theta'Q theta / 2), with shift r and precision Q. Their product starts as the
 * Laplace approximation or, for constraints without gradients, as a normal at the moment estimate.
 * Tilted moments come from reweighting one pool of draws, and have its Monte Carlo error.
 */
public final class Steps {
  static {
    Display.register(Steps.class, steps -> steps.report().rendering());
  }

  private static final int MOST_SITES = 200;
  private static final int LEAST_EFFECTIVE_DRAWS = 400;

  private final Analysis analysis;
  private final int sites;
  private final double damping;
  private final Supplier<Stepper> state;
  private final int sweeps;
  private final int updates;

  Steps(Analysis analysis) {
    this(analysis, Math.min(PooledEp.DEFAULT.sites(), analysis.model().units().count()), 0.5);
  }

  private Steps(Analysis analysis, int sites, double damping) {
    this(
        analysis,
        sites,
        damping,
        new Lazy<>(() -> analysis.run("Preparing", run -> Stepper.start(run, sites))),
        0,
        0);
  }

  private Steps(
      Analysis analysis,
      int sites,
      double damping,
      Supplier<Stepper> state,
      int sweeps,
      int updates) {
    this.analysis = analysis;
    this.sites = sites;
    this.damping = damping;
    this.state = state;
    this.sweeps = sweeps;
    this.updates = updates;
  }

  /**
   * Starts afresh with this many data sites: 5 by default, and at most 200 or one for each unit.
   */
  public Steps sites(int count) {
    int most = Math.min(MOST_SITES, analysis.model().units().count());
    return new Steps(analysis, Require.between(count, 1, most, "sites"), damping);
  }

  /** Sets the share of a full update that later steps take, in (0, 1]; 0.5 by default. */
  public Steps damping(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new EpelException(
          "The damping must be above 0 and at most 1, but it is " + Digits.exact(share) + ".");
    }
    return new Steps(analysis, sites, share, state, sweeps, updates);
  }

  /**
   * Adds to one site the damping times the difference of natural parameters, tilted less global.
   * The step is halved until the global approximation and the cavities stay proper.
   */
  public Steps update(int site) {
    requireSite(site);
    return next(other -> other == site, sweeps, updates + 1);
  }

  /** Updates every site at once, each from the present global approximation. */
  public Steps sweep() {
    return next(site -> true, sweeps + 1, updates);
  }

  /** Makes from 0 to 1,000 sweeps. */
  public Steps sweep(int times) {
    Steps steps = this;
    for (int i = 0; i < Require.between(times, 0, 1000, "The number of sweeps"); i++) {
      analysis.workers().checkpoint();
      steps = steps.sweep();
    }
    return steps;
  }

  /** The global approximation: the product of all the stand-ins. */
  public Posterior global() {
    return posterior(
        "Global, " + progress(), normal(state.get().global()), "the product of all the sites.");
  }

  /**
   * The product of every stand-in but the site's.
   *
   * @throws EpelException if its precision is not positive definite
   */
  public Posterior cavity(int site) {
    Gaussian cavity =
        state
            .get()
            .cavity(requireSite(site))
            .orElseThrow(
                () ->
                    new EpelException(
                        Wording.format(
                            "The cavity of site %d is not a distribution: the other sites leave"
                                + " some direction without precision. Use more sites, or a normal"
                                + " prior.",
                            site)));
    return posterior("Cavity " + site, normal(cavity), "the product of the other sites.");
  }

  /** The cavity times the site's exact factor. */
  public Posterior tilted(int site) {
    return posterior(
        "Tilted " + site,
        state.get().tilted(requireSite(site)),
        "the cavity times the site's exact factor.",
        thinlyCovered(IntStream.of(site)));
  }

  /**
   * The site's shift r, in the coefficients' own units.
   *
   * @throws EpelException if a bound is so near that the sites are on a log or logit scale
   */
  public double[] shift(int site) {
    return factor(site).shift();
  }

  /** The site's precision Q, which need not be positive definite; see {@link #shift}. */
  public double[][] precision(int site) {
    return factor(site).precision().get2DData();
  }

  /** The table's rows that a site holds, counted from 1. A cluster's rows stay together. */
  public List<Integer> rows(int site) {
    requireSite(site);
    Units units = analysis.model().units();
    int[] unitOfRow =
        units.clusters().isPresent()
            ? units.clusters().get().codes()
            : IntStream.range(0, units.count()).toArray();
    return IntStream.range(0, unitOfRow.length)
        .filter(row -> unitOfRow[row] % sites + 1 == site)
        .mapToObj(row -> units.rows().sourceRow(row) + 1)
        .toList();
  }

  /**
   * A table of each site, its number of rows, its share of the global precision, and its gap: the
   * distance from its tilted moments to the global ones, in sds. At convergence no gap is left.
   */
  public Table summary() {
    return table().numbers();
  }

  /** The state, to export as Markdown, LaTeX, HTML or CSV. */
  public Report report() {
    Context context =
        analysis
            .context()
            .withBefore(
                "State",
                Wording.format(
                    "%s, from %s; damping %s",
                    progress(),
                    Stepper.startsAtMode(analysis.problem())
                        ? "the Laplace approximation"
                        : "the moment estimate",
                    Digits.exact(damping)))
            .warning(thinlyCovered(IntStream.rangeClosed(0, sites)));
    Posterior global = global();
    return new Report(table().document(context, global.names(), global.mean(), global.sd()));
  }

  /** The state as aligned text. */
  @Override
  public String toString() {
    return report().toString();
  }

  private Steps next(IntPredicate chosen, int sweepsMade, int updatesMade) {
    Stepper after = state.get().updated(chosen, damping);
    return new Steps(analysis, sites, damping, () -> after, sweepsMade, updatesMade);
  }

  private SiteTable table() {
    return new SiteTable(
        IntStream.rangeClosed(0, sites)
            .mapToObj(i -> new SiteTable.Site(rows(i), state.get().share(i), state.get().gap(i)))
            .toList());
  }

  private String progress() {
    return Wording.count(sweeps, "sweep")
        + (updates == 0 ? "" : " and " + Wording.count(updates, "update"));
  }

  private List<String> thinlyCovered(IntStream candidates) {
    return candidates
        .filter(site -> state.get().effectiveSize(site) < LEAST_EFFECTIVE_DRAWS)
        .limit(1)
        .mapToObj(
            site ->
                Wording.format(
                    "The tilted distribution of site %d rests on only %.0f effective draws, so its"
                        + " moments are rough. Take smaller steps or change the sites; fit() adapts"
                        + " its draws as it goes.",
                    site, state.get().effectiveSize(site)))
        .toList();
  }

  private Natural factor(int site) {
    if (!state.get().coordinates().linear()) {
      throw new EpelException(
          "A bound is near, so the sites are normal on a log or logit scale and have no shift or"
              + " precision in the coefficients' units. Use cavity(site) and tilted(site).");
    }
    return state.get().factorOfTheta(requireSite(site));
  }

  private Distribution normal(Gaussian normal) {
    return NormalDistribution.of(normal, state.get().coordinates(), analysis.settings().seed());
  }

  private Posterior posterior(String label, Distribution distribution, String meaning) {
    return posterior(label, distribution, meaning, List.of());
  }

  private Posterior posterior(
      String label, Distribution distribution, String meaning, List<String> warnings) {
    return new Posterior(
        new Posterior.Parts(
            label,
            analysis.model().names(),
            distribution,
            analysis.problem().bounds(),
            analysis.context().withAfter("Method", label + ": " + meaning).warning(warnings),
            analysis.settings().seed()));
  }

  private int requireSite(int site) {
    return Require.between(site, 0, sites, "The site (0 is the prior's)");
  }
}
