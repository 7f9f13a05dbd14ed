package epel.effects;

import epel.model.Equations;
import epel.model.Prepared;
import epel.text.Digits;
import java.util.Arrays;
import java.util.List;

/**
 * The equal blocks of theta that share one design: a block for each of joint quantiles' levels, and
 * otherwise just one.
 *
 * @param labels what each block adds to an effect's name
 */
record Stacking(List<List<String>> labels) {
  static Stacking of(Prepared model) {
    return new Stacking(
        model.specification().equations() instanceof Equations.Quantiles joint
            ? joint.levels().stream().map(tau -> List.of(Digits.exact(tau))).toList()
            : List.of(List.of()));
  }

  int size() {
    return labels.size();
  }

  double[] block(double[] theta, int k) {
    return Arrays.copyOfRange(theta, k * theta.length / size(), (k + 1) * theta.length / size());
  }

  /** A function of one block, as a function of the whole. */
  Approximate ofBlock(Approximate function, int k) {
    return (theta, fine) -> function.at(block(theta, k), fine);
  }
}
