package epel.data;

/**
 * Counts distinct texts to within a few per cent in one kilobyte, by HyperLogLog (Flajolet, Fusy,
 * Gandouet and Meunier, 2007). It overstates a count below about 2,000, which is too few to matter
 * to the heap.
 */
final class DistinctCount {
  private static final int INDEX_BITS = 10;
  private static final double BIAS = 0.7205;

  private final byte[] ranks = new byte[1 << INDEX_BITS];
  private double harmonicSum = ranks.length;

  void add(String text) {
    addCode(text.hashCode());
  }

  /** Counts a text by a hash code, which need not be well mixed. */
  void addCode(long code) {
    // SplitMix64's mixing, since the hash codes of similar texts are close together.
    long hash = code * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
    int index = (int) (hash >>> (Long.SIZE - INDEX_BITS));
    int rank = Long.numberOfLeadingZeros(hash << INDEX_BITS) + 1;
    if (rank > ranks[index]) {
      harmonicSum += Math.scalb(1.0, -rank) - Math.scalb(1.0, -ranks[index]);
      ranks[index] = (byte) rank;
    }
  }

  long estimate() {
    return Math.round(BIAS * ranks.length * ranks.length / harmonicSum);
  }
}
