package epel;

import static epel.Examples.assertRefused;
import static epel.Examples.assertWarns;
import static org.assertj.core.api.Assertions.assertThat;

import epel.inference.Diagnostic;
import epel.model.checks.Doubts;
import epel.task.Lazy;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Limits on solves and memory hold, and what a warning advises is allowed. */
class BudgetsTest {
  @Test
  void theClimbsFromASpikedPriorCountAgainstTheCap() {
    var random = new Random(1);
    Table table = Table.create("wide");
    for (int j = 0; j < 20; j++) {
      double[] values = DoubleStream.generate(random::nextGaussian).limit(400).toArray();
      table.addColumns(DoubleColumn.create(j == 0 ? "y" : "x" + j, values));
    }
    Fit fit =
        Epel.linear("y ~ .", table)
            .prior(Prior.studentT(3, 0, 0.005))
            .fit(Inference.epel().maxSolves(2000));
    assertThat(fit.solves()).isBetween(1000L, 2000L);
  }

  @Test
  void aWarningNeverAdvisesMoreSolvesThanAreAllowed() {
    assertThat(advice(1_000_000)).contains("maxSolves(4000000)");
    assertThat(advice(4_000_000)).doesNotContain("maxSolves").contains("Simplify the model");
    assertRefused(() -> Inference.epel().maxSolves(4_000_001), "4,000,000");
  }

  private static String advice(int allowed) {
    var budget = new Diagnostic.Budget(allowed, allowed);
    return Doubts.ofMethod(List.of(new Diagnostic.MarkovMoves(2, 1, budget))).get(0);
  }

  /** Stored, one segment of this warm-up would take more than an array can hold. */
  @Test
  void aVeryLongWarmUpRunsUntilItIsInterrupted() {
    Thread owner = Thread.currentThread();
    var calls = new AtomicInteger();
    Prior interrupting =
        Prior.custom(
            theta -> {
              if (calls.incrementAndGet() == 5000) {
                owner.interrupt();
              }
              return 0;
            });
    Model model = Epel.linear("y ~ x1", Datasets.linear2()).prior(interrupting).threads(1);
    try {
      assertRefused(
          () -> model.fit(Inference.metropolis().chains(100).thin(100_000_000)), "Interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aSamplersDoubtsAreNotThoseOfTheNormal() {
    Model model = Epel.linear("y ~ x1", Datasets.linear2());
    Fit chains = model.fit(Inference.metropolis().draws(40));
    assertWarns(chains.warnings(), "have not mixed");
    assertThat(chains.gaussian().warnings()).isEmpty();
    assertThat(chains.gaussian().mean()).isEqualTo(model.fit().gaussian().mean());
  }

  @Test
  void aLazyValueLetsGoOfWhatMadeIt() {
    var held = new AtomicReference<WeakReference<double[]>>();
    Lazy<Integer> lazy = lengthOfALargeArray(held);
    assertThat(lazy.get()).isEqualTo(1000);
    System.gc();
    assertThat(held.get().get()).isNull();
    assertThat(lazy.get()).isEqualTo(1000);
  }

  private static Lazy<Integer> lengthOfALargeArray(AtomicReference<WeakReference<double[]>> held) {
    double[] array = new double[1000];
    held.set(new WeakReference<>(array));
    return new Lazy<>(() -> array.length);
  }
}
