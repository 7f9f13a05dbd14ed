package epel;

import epel.inference.Problem;
import epel.linalg.Vectors;
import epel.moments.MomentFunction;
import java.util.stream.IntStream;

/** Lets tests and benchmarks reach past the facade. */
public final class Internals {
  private Internals() {}

  /** The first draws, a row for each. */
  public static double[][] firstDraws(Posterior posterior, int count) {
    double[][] columns =
        posterior.parts.distribution().sample().equallyWeighted(posterior.parts.seed());
    return IntStream.range(0, count)
        .mapToObj(i -> Vectors.row(columns, i))
        .toArray(double[][]::new);
  }

  public static Problem problem(Model model) {
    return model.analysis().problem();
  }

  public static MomentFunction moments(Model model) {
    return model.analysis().model().moments();
  }
}
