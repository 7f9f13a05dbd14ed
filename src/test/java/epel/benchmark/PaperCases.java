package epel.benchmark;

import epel.Inference;
import epel.Internals;
import epel.Model;
import epel.ReferenceCase;
import epel.moments.MomentFunction;
import epel.moments.MomentValues;
import epel.task.Lazy;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.opentest4j.TestAbortedException;

/** Single solves and whole fits of the reference cases, beside R's gmm::getLamb. */
final class PaperCases {
  private static final EnumSet<ReferenceCase> NOT_IN_PAPER =
      EnumSet.of(
          ReferenceCase.MROZ_RAW,
          ReferenceCase.QUANTILE_EXACT,
          ReferenceCase.ENGEL,
          ReferenceCase.GEE_INTERCEPT,
          ReferenceCase.OHIO);
  private static final int FITS = 15;
  private static final int WARM_UP_PASSES = 12;

  /** A shared machine's speed drifts, so R and the fits take turns, and medians are reported. */
  private static final int TURNS = 5;

  private record Turn(double getLamb, WarmFit twoThreads, WarmFit oneThread) {}

  private final Map<ReferenceCase, Model> models = new EnumMap<>(ReferenceCase.class);
  private final Lazy<Map<ReferenceCase, List<Turn>>> turns = new Lazy<>(this::takeTurns);

  PaperCases() {
    for (ReferenceCase example : ReferenceCase.values()) {
      try {
        models.put(example, example.model());
      } catch (TestAbortedException absent) {
        System.out.println(
            "Skipping " + name(example) + ": give its CSV with -Depel.breastfeed=FILE.");
      }
    }
  }

  private List<ReferenceCase> inPaper() {
    return models.keySet().stream().filter(example -> !NOT_IN_PAPER.contains(example)).toList();
  }

  void solves() {
    Tools.header(
        "One solve, in microseconds",
        "case",
        "getLamb",
        "tuned",
        "times as fast",
        "plain",
        "times as fast");
    for (ReferenceCase example : inPaper()) {
      double r = 1e6 * median(example, Turn::getLamb);
      double tuned = microseconds(example, "--add-modules=jdk.incubator.vector");
      double plain = microseconds(example, "-Depel.plain=true");
      Tools.row(name(example), r, tuned, r / tuned, plain, r / plain);
    }
  }

  void fits() {
    Tools.header(
        "A warm default fit",
        "case",
        "solves",
        "ms",
        "in getLamb solves",
        "ms on one thread",
        "gain from two");
    double logSum = 0;
    for (ReferenceCase example : models.keySet()) {
      double two = median(example, turn -> turn.twoThreads.seconds());
      double one = median(example, turn -> turn.oneThread.seconds());
      double inSolves = NOT_IN_PAPER.contains(example) ? 1 : two / median(example, Turn::getLamb);
      logSum += Math.log(inSolves);
      Tools.row(
          name(example),
          (long) median(example, turn -> turn.twoThreads.solves()),
          1e3 * two,
          NOT_IN_PAPER.contains(example) ? "" : inSolves,
          1e3 * one,
          one / two);
    }
    Tools.row("geometric mean", "", "", Math.exp(logSum / inPaper().size()), "", "");
  }

  void published() {
    Tools.header("EPEL as published", "case", "solves", "seconds", "times the default fit");
    for (ReferenceCase example : inPaper()) {
      long[] solves = new long[1];
      double seconds =
          Tools.seconds(
              () ->
                  solves[0] = example.model().threads(2).fit(Inference.epelAsPublished()).solves());
      Tools.row(
          name(example),
          solves[0],
          seconds,
          seconds / median(example, turn -> turn.twoThreads.seconds()));
    }
  }

  private double median(ReferenceCase example, ToDoubleFunction<Turn> measure) {
    return Tools.median(turns.get().get(example).stream().mapToDouble(measure));
  }

  private Map<ReferenceCase, List<Turn>> takeTurns() {
    // The code around the solver runs once a fit, so it takes hundreds of fits to be compiled.
    for (int pass = 0; pass < WARM_UP_PASSES; pass++) {
      models.keySet().forEach(example -> timeFits(example, 2));
    }
    Map<ReferenceCase, List<Turn>> taken = new EnumMap<>(ReferenceCase.class);
    for (int turn = 0; turn < TURNS; turn++) {
      for (ReferenceCase example : models.keySet()) {
        double getLamb = NOT_IN_PAPER.contains(example) ? Double.NaN : getLambSeconds(example);
        taken
            .computeIfAbsent(example, unused -> new ArrayList<>())
            .add(new Turn(getLamb, timeFits(example, 2), timeFits(example, 1)));
      }
    }
    return taken;
  }

  /** From the table and the formula on, so that the design and the checks are timed too. */
  private static WarmFit timeFits(ReferenceCase example, int threads) {
    List<Model> fresh = Stream.generate(example::model).limit(FITS).toList();
    return WarmFit.over(FITS, seed -> fresh.get(seed - 1).seed(seed).threads(threads).fit());
  }

  /** R is handed h at the same draws that our solver is timed on. */
  private static double getLambSeconds(ReferenceCase example) {
    MomentFunction moments = Internals.moments(example.model());
    var csv = new StringBuilder();
    for (double[] theta : SolveBenchmark.points(example.model().fit())) {
      MomentValues h = moments.at(theta);
      for (int i = 0; i < moments.units(); i++) {
        var line = new StringJoiner(",", "", "\n");
        for (double[] column : h.columns()) {
          line.add(Double.toString(column[i] * h.scale()[i]));
        }
        csv.append(line);
      }
    }
    return Tools.script(
        "Rscript",
        "getlamb.R",
        Tools.write("h.csv", csv.toString()).toString(),
        "" + moments.units());
  }

  private static double microseconds(ReferenceCase example, String jvmOption) {
    var options =
        new OptionsBuilder()
            .include(SolveBenchmark.class.getName())
            .param("example", example.name())
            .jvmArgs(jvmOption, "-Depel.breastfeed=" + ReferenceCase.breastfeedFile())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(1)
            .warmupIterations(2)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(5)
            .measurementTime(TimeValue.milliseconds(400))
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      return new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String name(ReferenceCase example) {
    return example.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
