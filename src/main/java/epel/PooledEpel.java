package epel;

import epel.inference.refine.PooledEp;
import epel.model.Limits;
import java.util.OptionalInt;

/** The settings of {@link Inference#epel()}. */
public final class PooledEpel extends Inference {
  private final PooledEp settings;

  PooledEpel(PooledEp settings) {
    super("EPEL", settings);
    this.settings = settings;
  }

  /** Deals the units into this many data sites, from 1 to 1,000; 5 by default. */
  public PooledEpel sites(int count) {
    return new PooledEpel(
        new PooledEp(Require.between(count, 1, 1000, "sites"), settings.maxSolves()));
  }

  /**
   * Allows this many solves, from 2,000 to 4,000,000. Most fits need a few thousand. The default is
   * 40,000, or up to 600,000 where solves are cheap and the result would otherwise be in doubt.
   */
  public PooledEpel maxSolves(int count) {
    return new PooledEpel(
        new PooledEp(
            settings.sites(),
            OptionalInt.of(Require.between(count, 2000, Limits.SOLVES, "maxSolves"))));
  }
}
