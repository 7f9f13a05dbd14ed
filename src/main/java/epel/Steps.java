package epel;

import epel.fit.Analysis;
import epel.fit.Stepping;
import epel.inference.refine.PooledEp;
import epel.notebook.Display;
import epel.text.Digits;
import java.util.List;
import java.util.Optional;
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
  private final Stepping state;

  Steps(Analysis analysis) {
    this(
        Stepping.start(
            analysis, Math.min(PooledEp.DEFAULT.sites(), analysis.model().units().count()), 0.5));
  }

  private Steps(Stepping state) {
    this.state = state;
  }

  /**
   * Starts afresh with this many data sites: 5 by default, and at most 200 or one for each unit.
   */
  public Steps sites(int count) {
    int most = Math.min(MOST_SITES, state.analysis().model().units().count());
    Require.between(count, 1, most, "sites");
    return new Steps(Stepping.start(state.analysis(), count, state.damping()));
  }

  /** Sets the share of a full update that later steps take, in (0, 1]; 0.5 by default. */
  public Steps damping(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new EpelException(
          "The damping must be above 0 and at most 1, but it is " + Digits.exact(share) + ".");
    }
    return new Steps(state.damped(share));
  }

  /**
   * Adds to one site the damping times the difference of natural parameters, tilted less global.
   * The step is halved until the global approximation and the cavities stay proper.
   */
  public Steps update(int site) {
    return new Steps(state.updated(requireSite(site)));
  }

  /** Updates every site at once, each from the present global approximation. */
  public Steps sweep() {
    return new Steps(state.swept());
  }

  /** Makes from 0 to 1,000 sweeps. */
  public Steps sweep(int times) {
    Steps steps = this;
    for (int i = 0; i < Require.between(times, 0, 1000, "The number of sweeps"); i++) {

      steps = steps.sweep();
    }
    return steps;
  }

  /** The global approximation: the product of all the stand-ins. */
  public Posterior global() {
    return posterior(state.global());
  }

  /**
   * The product of every stand-in but the site's.
   *
   * @throws EpelException if its precision is not positive definite
   */
  public Posterior cavity(int site) {
    return posterior(state.cavity(requireSite(site)));
  }

  /** The cavity times the site's exact factor. */
  public Posterior tilted(int site) {
    return posterior(state.tilted(requireSite(site)));
  }

  /**
   * The site's shift r, in the coefficients' own units.
   *
   * @throws EpelException if a bound is so near that the sites are on a log or logit scale
   */
  public double[] shift(int site) {
    return state.factor(requireSite(site)).shift();
  }

  /** The site's precision Q, which need not be positive definite; see {@link #shift}. */
  public double[][] precision(int site) {
    return state.factor(requireSite(site)).precision().get2DData();
  }

  /** The table's rows that a site holds, counted from 1. A cluster's rows stay together. */
  public List<Integer> rows(int site) {
    return state.rows(requireSite(site));
  }

  /**
   * A table of each site, its number of rows, its share of the global precision, and its gap: the
   * distance from its tilted moments to the global ones, in sds. At convergence no gap is left.
   */
  public Table summary() {
    return state.document().numbers();
  }

  /** The state, to export as Markdown, LaTeX, HTML or CSV. */
  public Report report() {
    return new Report(state.document());
  }

  /** The state as aligned text. */
  @Override
  public String toString() {
    return report().toString();
  }

  private Posterior posterior(Stepping.View view) {
    Analysis analysis = state.analysis();
    return new Posterior(
        new Posterior.Parts(
            view.label(),
            false,
            analysis.model().names(),
            view.distribution(),
            analysis.problem().bounds(),
            view.context(),
            analysis.settings().seed(),
            Optional.empty(),
            Optional.empty()));
  }

  private int requireSite(int site) {
    return Require.between(site, 0, state.sites(), "The site (0 is the prior's)");
  }
}
