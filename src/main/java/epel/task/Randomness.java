package epel.task;

import java.util.SplittableRandom;

/**
 * One task's random stream. Streams are split off in a fixed order before tasks are handed to
 * threads, so the numbers do not depend on the thread count.
 */
public final class Randomness {
  private final SplittableRandom random;

  /** The root stream for a seed. */
  public Randomness(long seed) {
    this(new SplittableRandom(seed));
  }

  private Randomness(SplittableRandom random) {
    this.random = random;
  }

  /** An independent stream. */
  public Randomness split() {
    return new Randomness(random.split());
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    return random.nextDouble();
  }

  /** Uniform on 0 to {@code bound - 1}. */
  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** Thirty-two random bits. */
  public int bits() {
    return random.nextInt();
  }

  /** Standard normals by the polar method; the JDK's own are free to change between releases. */
  public double[] normals(int count) {
    double[] normals = new double[count];
    for (int i = 0; i < count; ) {
      double x = 2 * uniform() - 1;
      double y = 2 * uniform() - 1;
      double radius = x * x + y * y;
      if (radius > 0 && radius < 1) {
        double factor = Math.sqrt(-2 * Math.log(radius) / radius);
        normals[i++] = x * factor;
        if (i < count) {
          normals[i++] = y * factor;
        }
      }
    }
    return normals;
  }

  /** Chi-squared on an even number of degrees of freedom, up to a few hundred. */
  public double chiSquared(int evenDegrees) {
    double product = 1;
    for (int i = 0; i < evenDegrees; i += 2) {
      product *= 1 - uniform();
    }
    return -2 * Math.log(product);
  }
}
