package epel;

import epel.study.Contender;
import epel.study.Experiment;
import epel.study.Plan.Rung;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import tech.tablesaw.api.Table;

/** Makes the study's fits through the public API, so that their times are those a user sees. */
record StudyFits(Model model) implements Experiment {
  /** So long that successive draws are uncorrelated and none is repeated. */
  private static final Inference GOLD = Inference.hmc().draws(DRAWS).thin(20).warmUp(50);

  private record Timed<T>(T value, double seconds) {
    static <T> Timed<T> of(Supplier<T> work) {
      long start = System.nanoTime();
      T value = work.get();
      return new Timed<>(value, (System.nanoTime() - start) / 1e9);
    }
  }

  @Override
  public double[][] gold(int replicate) {
    return rows(model.seed(-replicate).fit(GOLD));
  }

  @Override
  public Function<Rung, TimedDraws> contest(int replicate) {
    Model seeded = model.seed(replicate);
    // By effort, so that the skew correction need not repeat the fit that it corrects.
    Map<Integer, Timed<Fit>> published = new HashMap<>();
    Function<Rung, Timed<Fit>> publishedFit =
        rung -> published.computeIfAbsent(rung.effort(), unused -> fit(seeded, rung));
    return rung -> {
      Timed<? extends Posterior> found =
          switch (rung.method()) {
            case EPEL -> publishedFit.apply(rung);
            case SKEWED -> skewed(publishedFit.apply(rung));
            default -> fit(seeded, rung);
          };
      // The default fit makes most of its draws only when they are asked for.
      Timed<double[][]> draws = Timed.of(() -> rows(found.value()));
      return new TimedDraws(
          draws.value(),
          found.seconds() + (rung.method() == Contender.DEFAULT ? draws.seconds() : 0));
    };
  }

  private static Timed<Fit> fit(Model model, Rung rung) {
    Inference method = StudyModels.method(rung);
    return Timed.of(() -> model.fit(method));
  }

  private static Timed<Posterior> skewed(Timed<Fit> fit) {
    Timed<Posterior> correction = Timed.of(fit.value()::skewed);
    return new Timed<>(correction.value(), fit.seconds() + correction.seconds());
  }

  private static double[][] rows(Posterior posterior) {
    Table draws = posterior.draws(DRAWS);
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
