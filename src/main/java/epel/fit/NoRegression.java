package epel.fit;

import epel.EpelException;
import epel.model.Prepared;

/** Explains why a model has no one fitted value for each row. */
public final class NoRegression {
  private NoRegression() {}

  /** The error for a call, such as {@code predict(...)}, that needs those values. */
  public static EpelException refusal(Prepared model, String call) {
    return new EpelException(
        model.own()
            ? call
                + " needs a model with a formula, as your own constraints name no response. Use"
                + " derive(...) for a function of the parameters."
            : call
                + " needs one quantile, and a joint fit has several. Use fitQuantiles(...).at(tau)"
                + " for a level's own fit.");
  }
}
