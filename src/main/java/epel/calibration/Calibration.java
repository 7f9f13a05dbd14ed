package epel.calibration;

import epel.classical.Maximum;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import epel.model.Prepared;
import epel.moments.Smoothness;
import epel.moments.estimate.Pilot;
import epel.task.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * What a model's calibrated intervals are made from: its estimate, that estimate's jackknife
 * covariance, and each quantity's degrees of freedom. Each is found when first needed.
 *
 * <p>Gradients are taken along the estimate's root, in which its sandwich covariance is I.
 */
public final class Calibration {
  private final Prepared model;
  private final Supplier<Pilot> estimate;
  private final Supplier<ToDoubleFunction<double[]>> unitCount;
  private final Supplier<double[]> unitsByTerm = new Lazy<>(this::countUnitsByTerm);
  private final Supplier<DMatrixRMaj> jackknife;

  /** The calibration of a model, given the way to its maximum. */
  public Calibration(Prepared model, Supplier<Maximum> maximum) {
    this.model = model;
    boolean solved = !model.own() && model.moments().constraints() == model.names().size();
    estimate = () -> solved ? model.pilot() : maximum.get().estimate();
    unitCount =
        new Lazy<>(
            () ->
                model.parts().isEmpty()
                    ? VarianceShares.of(model, estimate())::effectiveUnits
                    : countOverParts());
    jackknife = new Lazy<>(() -> Jackknife.covariance(model, estimate()));
  }

  /** The model. */
  public Prepared model() {
    return model;
  }

  /** The maximum likelihood estimate, which a just-identified regression has without a search. */
  public Pilot estimate() {
    return estimate.get();
  }

  /** The number of equal units that each coefficient's estimate rests on. */
  public double[] unitsByTerm() {
    return unitsByTerm.get().clone();
  }

  private double[] countUnitsByTerm() {
    return IntStream.range(0, model.names().size())
        .mapToDouble(j -> effectiveUnits(Matrices.row(estimate().root(), j)))
        .toArray();
  }

  double effectiveUnits(double[] gradient) {
    return unitCount.get().applyAsDouble(gradient);
  }

  /** The harmonic mean of the stacked regressions' own counts, by their shares of the variance. */
  private ToDoubleFunction<double[]> countOverParts() {
    List<Prepared> parts = model.parts();
    List<VarianceShares> shares =
        parts.stream().map(part -> VarianceShares.of(part, part.pilot())).toList();
    DMatrixRMaj inverseRoot = Matrices.invert(estimate().root());
    int size = model.names().size() / parts.size();
    return gradient -> {
      double[] inTheta = Matrices.transposeTimes(inverseRoot, gradient);
      double variance = 0;
      double concentration = 0;
      for (int k = 0; k < parts.size(); k++) {
        double[] own =
            Matrices.transposeTimes(
                parts.get(k).pilot().root(), Arrays.copyOfRange(inTheta, k * size, (k + 1) * size));
        variance += Vectors.dot(own, own);
        concentration += Vectors.dot(own, own) / shares.get(k).effectiveUnits(own);
      }
      return variance > 0 ? variance / concentration : model.units().size();
    };
  }

  /** The jackknife fails for step functions, and for the ripples that smoothing leaves. */
  public boolean hasJackknife() {
    return model.moments().smoothness() == Smoothness.SMOOTH;
  }

  /**
   * The covariance of a quantity's estimate with the coordinates: the jackknife's, if it has one.
   */
  double[] covarianceWith(double[] gradient) {
    return hasJackknife() ? Matrices.times(jackknife.get(), gradient) : gradient;
  }
}
