package epel.model;

/** The limits on what users may ask for. Past one, a request is refused at once. */
public final class Limits {
  /** The most coefficients, parameters, instruments or derived quantities. */
  public static final int COLUMNS = 300;

  /** The most solves that a default fit may be allowed. */
  public static final int SOLVES = 4_000_000;

  /** The most fits in a comparison, or levels in a path of quantiles. */
  public static final int FITS = 40;

  /** The most times that an unstructured correlation may have. */
  public static final int OCCASIONS = 50;

  /** The most units that counts may stand for in all. */
  public static final double UNITS = 1e11;

  /** The greatest share of the rows that controls may use up. */
  public static final double CONTROLS_SHARE = 0.5;

  /** The fewest rows, for each term, between two quantiles that are fitted jointly. */
  public static final int ROWS_BETWEEN_LEVELS = 2;

  private Limits() {}
}
