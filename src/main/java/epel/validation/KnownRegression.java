package epel.validation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A table under construction, with the true coefficients of its linear predictor. Values and
 * effects are given on a scale near one. A column may be stored in wild units and from a far
 * origin, and the truth is that of the columns as stored.
 */
final class KnownRegression {
  /** A value v is stored as (v + origin) unit. */
  record Scale(double origin, double unit) {
    static final Scale NONE = new Scale(0, 1);
  }

  private record Term(double effect, Scale scale) {}

  final Table table = Table.create("generated");
  private final Noise noise;
  private final boolean wild;
  private final Map<String, Term> terms = new LinkedHashMap<>();
  private final double[] signal;

  KnownRegression(int rows, boolean wild, Noise noise) {
    this.noise = noise;
    this.wild = wild;
    signal = new double[rows];
  }

  /** The linear predictor at a row, so far and without its intercept. */
  double signal(int row) {
    return signal[row];
  }

  /** Stores a column that has no coefficient, in wild units if the problem has them. */
  Scale store(String name, double[] values) {
    Scale scale =
        wild
            ? new Scale(noise.chance(0.5) ? 2000 : 0, Math.pow(10, 23 * noise.uniform() - 9))
            : Scale.NONE;
    DoubleStream stored = Arrays.stream(values).map(value -> (value + scale.origin) * scale.unit);
    table.addColumns(DoubleColumn.create(name, stored));
    return scale;
  }

  void addPredictor(String name, double[] values, double effect) {
    addTerm(name, values, new Term(effect, store(name, values)));
  }

  /** Adds a factor that is "rare" where the dummy is 1, and "common" elsewhere. */
  void addFactor(String name, double[] dummy, double effect) {
    table.addColumns(
        StringColumn.create(name, Arrays.stream(dummy).mapToObj(v -> v > 0 ? "rare" : "common")));
    addTerm(name + "rare", dummy, new Term(effect, Scale.NONE));
  }

  private void addTerm(String coefficient, double[] values, Term term) {
    terms.put(coefficient, term);
    Arrays.setAll(signal, i -> signal[i] + term.effect * values[i]);
  }

  /** Shrinks all the effects until no signal exceeds a limit. A cap would bend the true curve. */
  void shrinkTo(double limit) {
    double factor = limit / Math.max(limit, Arrays.stream(signal).max().orElseThrow());
    terms.replaceAll((name, term) -> new Term(factor * term.effect, term.scale));
    Arrays.setAll(signal, i -> factor * signal[i]);
  }

  /** The coefficients by name, given the intercept before scaling and the response's scale. */
  Map<String, Double> truth(double intercept, Scale response) {
    double shift = terms.values().stream().mapToDouble(t -> t.effect * t.scale.origin).sum();
    var truth = new LinkedHashMap<String, Double>();
    truth.put("(Intercept)", (intercept + response.origin - shift) * response.unit);
    terms.forEach((name, term) -> truth.put(name, term.effect * response.unit / term.scale.unit));
    return truth;
  }
}
