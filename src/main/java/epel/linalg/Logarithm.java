package epel.linalg;

/**
 * The recipe for log that both kernels follow: x = 2^k m with m near one, and log m = 2 artanh(s)
 * for s = (m - 1) / (m + 1). Like {@link Exponential}, it gives the same bits however it is run.
 */
final class Logarithm {
  private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

  /** Added to the bits of x, this carries into the exponent where m would pass the root of two. */
  static final long CARRY = Double.doubleToRawLongBits(1.0) - ROOT_HALF;

  /** An integer written into this number's low bits is added to it. */
  static final double COUNTER = 0x1p52;

  static final long COUNTER_BITS = Double.doubleToRawLongBits(COUNTER);
  static final double LN2 = Math.log(2);

  // Twice the reciprocal odd numbers. Degree 19 leaves an error under 1e-17 for |s| < 0.172.
  static final double C3 = 2.0 / 3;
  static final double C5 = 2.0 / 5;
  static final double C7 = 2.0 / 7;
  static final double C9 = 2.0 / 9;
  static final double C11 = 2.0 / 11;
  static final double C13 = 2.0 / 13;
  static final double C15 = 2.0 / 15;
  static final double C17 = 2.0 / 17;
  static final double C19 = 2.0 / 19;

  private Logarithm() {}

  static double of(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long biased = (bits + CARRY) >>> Exponential.MANTISSA_BITS;
    double m =
        Double.longBitsToDouble(
            bits - ((biased - Exponential.EXPONENT_BIAS) << Exponential.MANTISSA_BITS));
    double k =
        Double.longBitsToDouble(biased + COUNTER_BITS) - (COUNTER + Exponential.EXPONENT_BIAS);
    double s = (m - 1) / (m + 1);
    double s2 = s * s;
    double s4 = s2 * s2;
    double low = (((s4 * C19 + C15) * s4 + C11) * s4 + C7) * s4 + C3;
    double high = ((s4 * C17 + C13) * s4 + C9) * s4 + C5;
    return ((high * s2 + low) * s2 + 2) * s + k * LN2;
  }
}
