package epel.inference.ep;

import epel.distribution.Gaussian;
import epel.distribution.Natural;
import java.util.ArrayList;
import java.util.List;

/**
 * The state of expectation propagation: a normal factor for each site, and their product.
 *
 * @param factors the data sites, then the prior's
 */
public record Sites(List<Natural> factors, Gaussian global) {
  private static final int MAX_HALVINGS = 30;

  /** The number of sites, the prior's included. */
  public int count() {
    return factors.size();
  }

  /** The product of every factor but one. */
  public Natural cavity(int site) {
    return global.natural().plus(-1, factors.get(site));
  }

  /**
   * Adds {@code damping} times each site's change, with the damping halved until the global
   * precision is positive definite; unchanged if no damping will do.
   *
   * @param properCavities whether the cavities that are proper must also stay so
   */
  public Sites updated(List<Natural> changes, double damping, boolean properCavities) {
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
      var next = new ArrayList<Natural>();
      Natural product = Natural.zero(global.dimension());
      for (int site = 0; site < count(); site++) {
        next.add(factors.get(site).plus(Math.scalb(damping, -halving), changes.get(site)));
        product = product.plus(1, next.get(site));
      }
      var candidate = product.gaussian().map(normal -> new Sites(List.copyOf(next), normal));
      if (candidate.isPresent() && (!properCavities || keepsCavities(candidate.get()))) {
        return candidate.get();
      }
    }
    return this;
  }

  private boolean keepsCavities(Sites next) {
    for (int site = 0; site < count(); site++) {
      if (next.cavity(site).gaussian().isEmpty() && cavity(site).gaussian().isPresent()) {
        return false;
      }
    }
    return true;
  }
}
