package epel.linalg;

/**
 * The recipe for exp that both kernels follow: x = k ln 2 + r, then a Taylor polynomial in r. The
 * JDK's vector exp will not do, as its last bit changes once the caller is compiled.
 */
final class Exponential {
  static final double LIMIT = 300;
  static final double LOG2_E = 1 / Math.log(2);

  /** Adding this rounds to an integer, and leaves that integer in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  /** The leading bits of ln 2, few enough that k times them is exact. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  static final long EXPONENT_BIAS = 1023;
  static final int MANTISSA_BITS = 52;

  // Reciprocal factorials. Degree 12 leaves an error under 2e-16 for |r| <= ln(2) / 2.
  static final double C2 = 1.0 / 2;
  static final double C3 = C2 / 3;
  static final double C4 = C3 / 4;
  static final double C5 = C4 / 5;
  static final double C6 = C5 / 6;
  static final double C7 = C6 / 7;
  static final double C8 = C7 / 8;
  static final double C9 = C8 / 9;
  static final double C10 = C9 / 10;
  static final double C11 = C10 / 11;
  static final double C12 = C11 / 12;

  private Exponential() {}

  static double of(double value) {
    double x = value > LIMIT ? LIMIT : value < -LIMIT ? -LIMIT : value;
    double shifted = x * LOG2_E + ROUNDER;
    double k = shifted - ROUNDER;
    double r = x - k * LN2_HIGH - k * LN2_LOW;
    double r2 = r * r;
    double even = ((((r2 * C12 + C10) * r2 + C8) * r2 + C6) * r2 + C4) * r2 + C2;
    double odd = (((r2 * C11 + C9) * r2 + C7) * r2 + C5) * r2 + C3;
    long power = (Double.doubleToRawLongBits(shifted) + EXPONENT_BIAS) << MANTISSA_BITS;
    return ((odd * r + even) * r2 + r + 1) * Double.longBitsToDouble(power);
  }
}
