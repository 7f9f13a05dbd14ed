package epel.validation;

import epel.Correlation;
import epel.Epel;
import epel.Family;
import epel.Model;
import epel.moments.Link;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A generated model and its data. The seed alone decides both, and the models are true. */
public final class StressProblem {
  private enum Kind {
    LINEAR,
    LOGISTIC,
    PROBIT,
    POISSON,
    IV,
    QUANTILE,
    SMOOTHED_QUANTILE,
    GEE,
    OWN
  }

  private enum Trouble {
    HEAVY_TAILS,
    OUTLIERS,
    RARE_LEVEL,
    WEAK_INSTRUMENTS,
    WILD_SCALES
  }

  private static final int LEAST_ROWS = 15;
  private static final int MOST_ROWS = 5000;
  private static final int MOST_TERMS = 20;
  private static final int CLUSTER_SIZE = 4;

  /**
   * A well-behaved problem has this many units for each coefficient, and no trouble but its scales.
   */
  private static final int AMPLE = 50;

  private final Noise noise;
  private final Kind kind;
  private final int rows;
  private final int terms;
  private final Set<Trouble> troubles = EnumSet.noneOf(Trouble.class);
  private final Table table = Table.create("generated");
  private final List<String> predictors = new ArrayList<>(List.of("1"));
  private final double[] signal;

  /** The problem with this seed. */
  public StressProblem(long seed) {
    noise = new Noise(seed);
    kind = Kind.values()[Math.floorMod(seed, Kind.values().length)];
    rows =
        (int) Math.round(LEAST_ROWS * Math.pow((double) MOST_ROWS / LEAST_ROWS, noise.uniform()));
    int drawn = (int) Math.pow(Math.min(MOST_TERMS + 1, rows / 2), noise.uniform());
    terms = kind == Kind.OWN ? 2 : kind == Kind.IV ? Math.max(2, drawn) : drawn;
    for (Trouble trouble : Trouble.values()) {
      if (noise.chance(trouble == Trouble.WEAK_INSTRUMENTS ? 0.35 : 0.2) && applies(trouble)) {
        troubles.add(trouble);
      }
    }
    signal = new double[rows];
  }

  private boolean applies(Trouble trouble) {
    return switch (trouble) {
      case WEAK_INSTRUMENTS -> kind == Kind.IV;
      case RARE_LEVEL -> kind != Kind.OWN && terms > (kind == Kind.IV ? 2 : 1);
      default -> true;
    };
  }

  /** Whether the problem gives no cause for a warning. */
  public boolean wellBehaved() {
    int units = kind == Kind.GEE ? rows / CLUSTER_SIZE : rows;
    return units >= AMPLE * terms && Set.of(Trouble.WILD_SCALES).containsAll(troubles);
  }

  /** Generates the data and states the model. Call it once. */
  public Model model() {
    if (kind == Kind.OWN) {
      return meanAndVariance();
    }
    addPredictors(terms - (kind == Kind.IV ? 2 : 1));
    String formula = "y ~ " + String.join(" + ", predictors);
    return switch (kind) {
      case LOGISTIC -> Epel.logistic(formula, respond(Link.LOGIT));
      case PROBIT -> Epel.probit(formula, respond(Link.PROBIT));
      case POISSON -> Epel.poisson(formula, respond(Link.LOG));
      case IV -> instrumented(formula);
      case GEE -> gee(formula);
      case QUANTILE, SMOOTHED_QUANTILE -> quantile(formula);
      default -> Epel.linear(formula, respond(Link.IDENTITY));
    };
  }

  private void addPredictors(int count) {
    double[] shared = column(i -> noise.normal());
    double correlation = 0.8 * noise.uniform();
    for (int j = 0; j < count; j++) {
      String name = "x" + j;
      double effect = noise.normal() / Math.sqrt(terms);
      double[] values;
      if (j == 0 && troubles.contains(Trouble.RARE_LEVEL)) {
        int members = 1 + noise.below(8);
        values = column(i -> i % (rows / members) == 0 ? 1 : 0);
        table.addColumns(
            StringColumn.create(
                name, Arrays.stream(values).mapToObj(v -> v > 0 ? "rare" : "common")));
      } else {
        boolean heavy = troubles.contains(Trouble.HEAVY_TAILS) && j % 2 == 0;
        values =
            column(
                i ->
                    correlation * shared[i]
                        + Math.sqrt(1 - correlation * correlation)
                            * (heavy ? noise.studentT(3) : noise.normal()));
        add(name, values);
      }
      predictors.add(name);
      Arrays.setAll(signal, i -> signal[i] + effect * values[i]);
    }
  }

  private Table respond(Link link) {
    if (link == Link.IDENTITY) {
      add("y", column(i -> signal[i] + error(i)));
      return table;
    }
    double intercept = noise.normal() / 2;
    double[] y =
        column(
            i -> {
              double mean = link.mean(Math.min(intercept + signal[i], 6));
              double value = link == Link.LOG ? noise.poisson(mean) : noise.chance(mean) ? 1 : 0;
              return !outlying(i) ? value : link == Link.LOG ? 20 * (value + 1) : 1 - value;
            });
    return table.addColumns(DoubleColumn.create("y", y));
  }

  private Model instrumented(String formula) {
    double[] confounder = column(i -> noise.normal());
    double[] treatment = column(i -> confounder[i] + noise.normal() + signal[i]);
    int count = 1 + noise.below(3);
    double strength =
        troubles.contains(Trouble.WEAK_INSTRUMENTS) ? 7 * noise.uniform() / Math.sqrt(rows) : 1.5;
    var instruments = new ArrayList<>(predictors);
    for (int k = 0; k < count; k++) {
      double[] z = column(i -> noise.normal());
      Arrays.setAll(treatment, i -> treatment[i] + strength * z[i]);
      add("z" + k, z);
      instruments.add("z" + k);
    }
    add("d", treatment);
    Arrays.setAll(signal, i -> signal[i] + treatment[i] / 2 + confounder[i]);
    return Epel.iv(formula + " + d | " + String.join(" + ", instruments), respond(Link.IDENTITY));
  }

  private Model gee(String formula) {
    int[] cluster = new int[rows];
    int[] time = new int[rows];
    double level = noise.normal();
    for (int i = 1; i < rows; i++) {
      boolean starts = time[i - 1] == CLUSTER_SIZE || noise.chance(0.1);
      cluster[i] = cluster[i - 1] + (starts ? 1 : 0);
      time[i] = starts ? 0 : time[i - 1] + 1;
      level = starts ? noise.normal() : level;
      signal[i] += level / 2;
    }
    table.addColumns(IntColumn.create("id", cluster), IntColumn.create("time", time));
    Family family = noise.pick(List.of(Family.values()));
    Link link =
        family == Family.GAUSSIAN
            ? Link.IDENTITY
            : family == Family.BINOMIAL ? Link.LOGIT : Link.LOG;
    return Epel.gee(formula, respond(link), "id")
        .family(family)
        .correlation(noise.pick(List.of(Correlation.values())))
        .time("time");
  }

  private Model quantile(String formula) {
    double tau = noise.pick(List.of(0.1, 0.25, 0.5, 0.5, 0.75, 0.9));
    Model exact = Epel.quantile(formula, respond(Link.IDENTITY), tau);
    var y = table.doubleColumn("y");
    return kind == Kind.QUANTILE ? exact : exact.smoothed((y.quartile3() - y.quartile1()) / 15);
  }

  private Model meanAndVariance() {
    add("y", column(this::error));
    return Epel.moments(
            List.of("mean", "variance"),
            table,
            (row, theta) -> {
              double gap = row.get("y") - theta[0];
              return new double[] {gap, gap * gap - theta[1]};
            })
        .bounds("variance", 0, Double.POSITIVE_INFINITY);
  }

  private double error(int row) {
    double error =
        troubles.contains(Trouble.HEAVY_TAILS)
            ? noise.studentT(2)
            : rows % 2 == 0 ? noise.normal() : noise.skewed();
    return outlying(row) ? 50 + 10 * error : error;
  }

  private boolean outlying(int row) {
    return troubles.contains(Trouble.OUTLIERS) && row % 100 == 7;
  }

  private double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  private void add(String name, double[] values) {
    boolean wild = troubles.contains(Trouble.WILD_SCALES);
    double unit = wild ? Math.pow(10, 23 * noise.uniform() - 9) : 1;
    double origin = wild && noise.chance(0.5) ? 2000 : 0;
    table.addColumns(DoubleColumn.create(name, column(i -> (values[i] + origin) * unit)));
  }

  @Override
  public String toString() {
    return Wording.format("%s, n = %d, p = %d %s", kind, rows, terms, troubles)
        .toLowerCase(Locale.ROOT)
        .replace('_', ' ');
  }
}
