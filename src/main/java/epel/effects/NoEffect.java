package epel.effects;

import epel.EpelException;
import epel.fit.UsedRows;
import java.util.function.Supplier;

/** One variable has no effect to report, which need not stop the others. */
final class NoEffect extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoEffect(String reason) {
    super(reason);
  }

  /** Codes the rows after a change to the variable, which must leave every term defined. */
  static UsedRows unlessDefined(String change, Supplier<UsedRows> coding) {
    try {
      return coding.get();
    } catch (EpelException failure) {
      // The mend that follows the first sentence is for the user's own rows.
      String fault = String.valueOf(failure.getMessage()).split(" in row |\\. ", -1)[0];
      throw new NoEffect(change + " cannot be coded in some rows (" + fault + ").");
    }
  }
}
