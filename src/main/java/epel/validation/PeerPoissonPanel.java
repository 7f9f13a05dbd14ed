package epel.validation;

import epel.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A Poisson regression on one well-scaled predictor, with each unit's effect profiled out. */
record PeerPoissonPanel(List<Counts> units) {
  private static final int NEWTON_STEPS = 8;

  /** One unit's rows. */
  record Counts(double[] x, double[] y) {
    /** The mean of a power of x, with each row weighted by its fitted mean. */
    private double moment(int power, double slope) {
      double[] means = Arrays.stream(x).map(value -> Math.exp(slope * value)).toArray();
      double[] powers = Arrays.stream(x).map(value -> Math.pow(value, power)).toArray();
      return Vectors.dot(means, powers) / Vectors.sum(means);
    }

    double score(double slope) {
      return Vectors.dot(x, y) - Vectors.sum(y) * moment(1, slope);
    }

    double information(double slope) {
      return Vectors.sum(y) * (moment(2, slope) - Math.pow(moment(1, slope), 2));
    }
  }

  /** That of a GLM with a dummy for each unit. */
  double[] wald() {
    double slope = estimate();
    return Textbook.around(slope, 1 / Math.sqrt(information(slope)), Double.POSITIVE_INFINITY);
  }

  /** Leaving out one unit at a time. */
  double[] jackknife() {
    double[] without =
        IntStream.range(0, units.size()).mapToDouble(out -> without(out).estimate()).toArray();
    return Textbook.jackknife(estimate(), without, units.size() - 1);
  }

  private PeerPoissonPanel without(int out) {
    return new PeerPoissonPanel(
        IntStream.range(0, units.size()).filter(g -> g != out).mapToObj(units::get).toList());
  }

  private double estimate() {
    double slope = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      slope += score(slope) / information(slope);
    }
    return slope;
  }

  private double score(double slope) {
    return units.stream().mapToDouble(unit -> unit.score(slope)).sum();
  }

  private double information(double slope) {
    return units.stream().mapToDouble(unit -> unit.information(slope)).sum();
  }
}
