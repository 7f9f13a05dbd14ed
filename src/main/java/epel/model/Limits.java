package epel.model;

/** The limits on what users may ask for. Past one, a request is refused at once. */
public final class Limits {
  /** The most coefficients, parameters, instruments or derived quantities. */
  public static final int COLUMNS = 300;

  /** The most solves that a default fit may be allowed. */
  public static final int SOLVES = 4_000_000;

  /** The most fits in a comparison, or levels in a path of quantiles. */
  public static final int FITS = 40;

  private Limits() {}
}
