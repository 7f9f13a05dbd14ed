package epel.study;

import epel.Fit;
import epel.Inference;
import epel.Model;
import epel.Posterior;
import epel.diagnostics.CrossMatch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import tech.tablesaw.api.Table;

/** One replicate of one setup. All its runs meet the same gold-standard draws. */
final class Trial {
  /** The size of each sample in a cross-match. */
  static final int DRAWS = 1000;

  /** So long that successive draws are uncorrelated and none is repeated. */
  private static final Inference GOLD = Inference.hmc().draws(DRAWS).thin(20).warmUp(50);

  private final Model model;
  private final int replicate;
  private final double[][] gold;

  /** By effort, so that the skew correction need not repeat the fit that it corrects. */
  private final Map<Integer, Timed<Fit>> published = new HashMap<>();

  private record Timed<T>(T value, double seconds) {
    static <T> Timed<T> of(Supplier<T> work) {
      long start = System.nanoTime();
      T value = work.get();
      return new Timed<>(value, (System.nanoTime() - start) / 1e9);
    }
  }

  Trial(Model model, int replicate, double[][] gold) {
    this.model = model.seed(replicate);
    this.replicate = replicate;
    this.gold = gold;
  }

  /** Exact draws for a replicate, from chains whose seed no contender uses. */
  static double[][] gold(Model model, int replicate) {
    return firstDraws(model.seed(-replicate).fit(GOLD));
  }

  Measurement measure(Rung rung) {
    Timed<? extends Posterior> found =
        switch (rung.method()) {
          case EPEL -> publishedFit(rung);
          case SKEWED -> skewed(publishedFit(rung));
          default -> fit(rung);
        };
    int count = CrossMatch.of(firstDraws(found.value()), gold).count();
    return new Measurement(rung, replicate, found.seconds(), count);
  }

  private Timed<Fit> fit(Rung rung) {
    Inference method = rung.method().at(rung.setup(), rung.effort());
    return Timed.of(() -> model.fit(method));
  }

  private Timed<Fit> publishedFit(Rung rung) {
    return published.computeIfAbsent(rung.effort(), unused -> fit(rung));
  }

  private static Timed<Posterior> skewed(Timed<Fit> fit) {
    Timed<Posterior> correction = Timed.of(fit.value()::skewed);
    return new Timed<>(correction.value(), fit.seconds() + correction.seconds());
  }

  private static double[][] firstDraws(Posterior posterior) {
    Table draws = posterior.draws();
    double[][] rows = new double[DRAWS][];
    Arrays.setAll(
        rows,
        i ->
            posterior.names().stream()
                .mapToDouble(name -> draws.doubleColumn(name).getDouble(i))
                .toArray());
    return rows;
  }
}
