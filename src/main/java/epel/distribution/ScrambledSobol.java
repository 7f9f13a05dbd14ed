package epel.distribution;

import epel.task.Randomness;
import java.util.Arrays;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * One random scrambling of Sobol's sequence. Each point is uniform on the unit cube, and any 2^k of
 * them that start at a multiple of 2^k fill it far more evenly than independent ones would.
 *
 * <p>The scrambling is Owen's (1995), by Laine and Karras's (2011) device: with the bits reversed,
 * adding a number and multiplying by an even one change each digit by a function of those before.
 */
public final class ScrambledSobol {
  private static final int BITS = 24;
  private static final int ROUNDS = 4;

  /** For each bit of the index, every coordinate's direction number, with its bits reversed. */
  private static int[][] knownDirections = new int[BITS][0];

  private final int[][] directions;
  private final int[][] keys;

  /** A scrambling in so many dimensions, at most 1,000. */
  public ScrambledSobol(int dimension, Randomness random) {
    directions = directions(dimension);
    keys = new int[dimension][2 * ROUNDS];
    for (int[] own : keys) {
      Arrays.setAll(own, k -> k % 2 == 0 ? random.bits() : (random.bits() & ~3) | 2);
    }
  }

  private static synchronized int[][] directions(int dimension) {
    if (knownDirections[0].length < dimension) {
      var sequence = new SobolSequenceGenerator(dimension);
      int[][] found = new int[BITS][];
      // The generator counts in Gray's code, in which 2^(b + 1) - 1 is bit b alone.
      Arrays.setAll(
          found,
          b ->
              Arrays.stream(sequence.skipTo((2 << b) - 1))
                  .mapToInt(x -> Integer.reverse((int) (long) Math.scalb(x, 32)))
                  .toArray());
      knownDirections = found;
    }
    return knownDirections;
  }

  /** The point with an index under 2^24. Its coordinates are strictly between 0 and 1. */
  public double[] point(int index) {
    int[] digits = new int[keys.length];
    for (int rest = index; rest != 0; rest &= rest - 1) {
      int[] direction = directions[Integer.numberOfTrailingZeros(rest)];
      for (int j = 0; j < digits.length; j++) {
        digits[j] ^= direction[j];
      }
    }
    double[] point = new double[digits.length];
    for (int j = 0; j < point.length; j++) {
      int x = digits[j];
      int[] key = keys[j];
      for (int k = 0; k < key.length; k += 2) {
        x += key[k];
        x ^= x * key[k + 1];
      }
      point[j] = (Integer.toUnsignedLong(Integer.reverse(x)) + 0.5) * 0x1p-32;
    }
    return point;
  }
}
