package epel.validation;

import epel.linalg.Vectors;
import epel.task.Randomness;
import java.util.List;

/** The random variables that simulated data are made of. */
final class Noise {
  private final Randomness random;

  Noise(long seed) {
    random = new Randomness(seed).split();
  }

  /** The sd of an error that grows with x. Its mean square is 1 for a standard normal x. */
  static double spread(double x) {
    return Math.sqrt((1 + x * x) / 2);
  }

  double uniform() {
    return random.uniform();
  }

  boolean chance(double probability) {
    return uniform() < probability;
  }

  int below(int bound) {
    return random.below(bound);
  }

  <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }

  double normal() {
    return random.normals(1)[0];
  }

  /** A standard normal that has the given correlation with another. */
  double correlated(double other, double correlation) {
    return correlation * other + Math.sqrt(1 - correlation * correlation) * normal();
  }

  double lognormal() {
    return Math.exp(normal());
  }

  /** A whole number from least to most, with a uniform logarithm. */
  int logUniform(int least, int most) {
    return (int) (least * Math.pow((most + 1.0) / least, uniform()));
  }

  /** Student's t on whole degrees of freedom. */
  double studentT(int df) {
    return normal() / Vectors.norm(random.normals(df)) * Math.sqrt(df);
  }

  /** An exponential less its mean: variance 1 and skewness 2. */
  double skewed() {
    return -Math.log(1 - uniform()) - 1;
  }

  /** A Poisson count, as the number of arrivals in a span of time. */
  int poisson(double mean) {
    int count = 0;
    for (double time = skewed() + 1; time < mean; time += skewed() + 1) {
      count++;
    }
    return count;
  }
}
