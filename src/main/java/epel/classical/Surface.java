package epel.classical;

import epel.inference.Progress;
import epel.inference.Workers;
import epel.likelihood.ElSolver;
import epel.linalg.Matrices;
import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;

/**
 * The log likelihood ratio on a grid over two parameters. Any others follow their regression on
 * those two under the estimate's covariance, which is the profile to first order.
 *
 * @param logRatios at {@code [x index][y index]}
 */
public record Surface(double[] x, double[] y, double[][] logRatios) {
  private static final int POINTS = 100;

  /** In standard errors. */
  private static final double LEAST_REACH = 4;

  private static final double MOST_REACH = 12;

  /** The grid reaches out until the log ratio has fallen this far, past the 99.9% contour. */
  private static final double FALL = 12;

  /** Evaluates the surface over the two parameters at the given positions. */
  public static Surface of(Maximum maximum, int[] pair, Workers workers, Progress progress) {
    DMatrixRMaj root = maximum.estimate().root();
    double[] errors = Vectors.select(maximum.estimate().standardErrors(), pair);
    var loadings =
        new DMatrixRMaj(
            new double[][] {
              Vectors.scaled(1 / errors[0], Matrices.row(root, pair[0])),
              Vectors.scaled(1 / errors[1], Matrices.row(root, pair[1]))
            });
    DMatrixRMaj correlation = Matrices.outer(loadings);
    DMatrixRMaj axes =
        Matrices.times(
            root, Matrices.times(Matrices.transpose(loadings), Matrices.invert(correlation)));
    Map<Integer, Slice> slices = new ConcurrentHashMap<>();
    IntFunction<Slice> slice =
        worker ->
            slices.computeIfAbsent(
                worker,
                unused ->
                    new Slice(
                        maximum.problem(),
                        new ElSolver(maximum.problem().moments()),
                        workers,
                        maximum.estimate().estimate(),
                        axes));
    double[] x = axis(slice.apply(0), Matrices.row(correlation, 0), maximum.logRatio());
    double[] y = axis(slice.apply(0), Matrices.row(correlation, 1), maximum.logRatio());
    double[][] logRatios = new double[POINTS][POINTS];
    workers.forEach(
        POINTS,
        (worker, i) -> {
          Arrays.setAll(logRatios[i], j -> slice.apply(worker).value(new double[] {x[i], y[j]}));
          progress.report("Likelihood surface", (double) i / POINTS);
        });
    double[] centre = Vectors.select(maximum.estimate().estimate(), pair);
    return new Surface(
        Arrays.stream(x).map(t -> centre[0] + t * errors[0]).toArray(),
        Arrays.stream(y).map(t -> centre[1] + t * errors[1]).toArray(),
        logRatios);
  }

  private static double[] axis(Slice slice, double[] ridge, double peak) {
    return Vectors.grid(
        -reach(slice, Vectors.scaled(-1, ridge), peak), reach(slice, ridge, peak), POINTS);
  }

  private static double reach(Slice slice, double[] ridge, double peak) {
    double reach = LEAST_REACH;
    while (reach < MOST_REACH && slice.value(Vectors.scaled(reach, ridge)) > peak - FALL) {
      reach++;
    }
    return reach + 1;
  }
}
