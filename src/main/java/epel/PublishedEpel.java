package epel;

import epel.inference.ep.PublishedEp;
import java.util.OptionalInt;

/** The settings of {@link Inference#epelAsPublished()}. */
public final class PublishedEpel extends Inference {
  private static final int MOST = 1_000_000;

  private final PublishedEp settings;

  PublishedEpel(PublishedEp settings) {
    super("Published EPEL", settings);
    this.settings = settings;
  }

  /**
   * Deals the units in turn into this many data sites; 5 by default. The prior has one more. A
   * count of at least the number of rows gives each row its own.
   */
  public PublishedEpel sites(int count) {
    Require.between(count, 1, MOST, "sites");
    return with(count, settings.damping(), settings.warmUp(), settings.draws());
  }

  /** Applies this share, in (0, 1), of each site's change; 0.1 by default. */
  public PublishedEpel damping(double share) {
    Require.probability(share, "damping");
    return with(settings.sites(), share, settings.warmUp(), settings.draws());
  }

  /** Starts with this many sweeps of Laplace approximations; 50 by default. */
  public PublishedEpel warmUp(int sweeps) {
    Require.between(sweeps, 0, MOST, "warmUp");
    return with(settings.sites(), settings.damping(), sweeps, settings.draws());
  }

  /** Takes this many importance draws for each site in each sweep; 5,000 by default. */
  public PublishedEpel draws(int count) {
    Require.between(count, 100, MOST, "draws");
    return with(settings.sites(), settings.damping(), settings.warmUp(), count);
  }

  /**
   * Makes exactly this many importance sweeps. By default they stop once the last 2 / damping of
   * them have together moved the approximation less far than a random walk of their steps would.
   */
  public PublishedEpel sweeps(int count) {
    var exactly = OptionalInt.of(Require.between(count, 0, MOST, "sweeps"));
    return new PublishedEpel(
        new PublishedEp(
            settings.sites(), settings.damping(), settings.warmUp(), settings.draws(), exactly));
  }

  private PublishedEpel with(int sites, double damping, int warmUp, int draws) {
    return new PublishedEpel(new PublishedEp(sites, damping, warmUp, draws, settings.sweeps()));
  }
}
