package epel.calibration;

import epel.classical.Maximum;
import epel.linalg.Matrices;
import epel.model.Prepared;
import epel.moments.Smoothness;
import epel.moments.estimate.Pilot;
import epel.task.Lazy;
import java.util.function.Supplier;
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
  private final Supplier<VarianceShares> shares;
  private final Supplier<double[]> unitsByTerm = new Lazy<>(this::countUnitsByTerm);
  private final Supplier<DMatrixRMaj> jackknife;

  /** The calibration of a model, given the way to its maximum. */
  public Calibration(Prepared model, Supplier<Maximum> maximum) {
    this.model = model;
    boolean solved = !model.own() && model.moments().constraints() == model.names().size();
    estimate = () -> solved ? model.pilot() : maximum.get().estimate();
    shares = new Lazy<>(() -> VarianceShares.of(model, estimate()));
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
    return shares.get().effectiveUnits(gradient);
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
