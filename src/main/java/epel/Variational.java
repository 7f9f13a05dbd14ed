package epel;

import epel.inference.variational.VariationalMethod;

/** The settings of {@link Inference#variational()}. */
public final class Variational extends Inference {
  private final VariationalMethod settings;

  Variational(VariationalMethod settings) {
    super("VB", settings);
    this.settings = settings;
  }

  /** Takes this many steps of Adam; 5,000 by default, of which the second half are averaged. */
  public Variational steps(int count) {
    return with(Require.between(count, 1, 100_000_000, "steps"), settings.draws(), settings.rate());
  }

  /** Estimates each step's gradient from this many draws; 4 by default. */
  public Variational draws(int count) {
    return with(settings.steps(), Require.between(count, 1, 10_000, "draws"), settings.rate());
  }

  /** Sets Adam's learning rate; by default 0.005, in sds of the Laplace approximation. */
  public Variational rate(double rate) {
    return with(settings.steps(), settings.draws(), Require.positive(rate, "The learning rate"));
  }

  /**
   * The paper's settings, which assume standardised data: one draw a step, a rate of 0.001 in the
   * parameters' own units, and no averaging. The number of steps stays as it is.
   */
  public Variational asPublished() {
    return new Variational(new VariationalMethod(settings.steps(), 1, 1e-3, true));
  }

  private Variational with(int steps, int draws, double rate) {
    return new Variational(new VariationalMethod(steps, draws, rate, settings.plain()));
  }
}
