package epel.model;

import epel.linalg.Basis;
import epel.text.Wording;
import java.util.List;

/**
 * A model's instruments, and the role that they give each regressor. As in R, a regressor is
 * exogenous only if the instruments span it.
 *
 * @param names of the independent instruments
 * @param exogenous the positions of the regressors that they span
 * @param stages one for each of the other regressors
 */
public record Instruments(
    Basis basis, List<String> names, List<Integer> exogenous, List<FirstStage> stages) {
  /** The classical F test of the excluded instruments, for the regressor at one position. */
  public record FirstStage(
      int term, String name, double statistic, int numeratorDf, int denominatorDf) {
    @Override
    public String toString() {
      return Wording.format(
          "%s (first-stage F = %.2f on %d and %d df)", name, statistic, numeratorDf, denominatorDf);
    }
  }

  /** The positions of the endogenous regressors. */
  public List<Integer> endogenous() {
    return stages.stream().map(FirstStage::term).toList();
  }
}
