package epel.linalg;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Loaded by name, so that its absence can be caught.
 *
 * <p>No vector is passed to a method of ours inside or after a loop: were that call not inlined,
 * the JIT would box the vector in every iteration.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;

  VectorKernels() {
    if (DoubleVector.SPECIES_PREFERRED.length() < LANES) {
      throw new UnsupportedOperationException("narrower hardware would emulate these vectors");
    }
  }

  @Override
  public void combine(double[][] columns, int count, double[] factors, double[] out) {
    Arrays.fill(out, 0);
    int k = 0;
    for (; k + 3 < count; k += 4) {
      addFour(columns, k, factors, out);
    }
    if (k + 1 < count) {
      addTwo(columns, k, factors, out);
      k += 2;
    }
    if (k < count) {
      addOne(columns[k], factors[k], out);
    }
  }

  private static void addFour(double[][] columns, int k, double[] factors, double[] out) {
    double[] a = columns[k];
    double[] b = columns[k + 1];
    double[] c = columns[k + 2];
    double[] d = columns[k + 3];
    var fa = DoubleVector.broadcast(SPECIES, factors[k]);
    var fb = DoubleVector.broadcast(SPECIES, factors[k + 1]);
    var fc = DoubleVector.broadcast(SPECIES, factors[k + 2]);
    var fd = DoubleVector.broadcast(SPECIES, factors[k + 3]);
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector.fromArray(SPECIES, out, i)
          .add(DoubleVector.fromArray(SPECIES, a, i).mul(fa))
          .add(DoubleVector.fromArray(SPECIES, b, i).mul(fb))
          .add(DoubleVector.fromArray(SPECIES, c, i).mul(fc))
          .add(DoubleVector.fromArray(SPECIES, d, i).mul(fd))
          .intoArray(out, i);
    }
  }

  private static void addTwo(double[][] columns, int k, double[] factors, double[] out) {
    double[] a = columns[k];
    double[] b = columns[k + 1];
    var fa = DoubleVector.broadcast(SPECIES, factors[k]);
    var fb = DoubleVector.broadcast(SPECIES, factors[k + 1]);
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector.fromArray(SPECIES, out, i)
          .add(DoubleVector.fromArray(SPECIES, a, i).mul(fa))
          .add(DoubleVector.fromArray(SPECIES, b, i).mul(fb))
          .intoArray(out, i);
    }
  }

  private static void addOne(double[] column, double factor, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector.fromArray(SPECIES, out, i)
          .add(DoubleVector.fromArray(SPECIES, column, i).mul(factor))
          .intoArray(out, i);
    }
  }

  @Override
  public void project(
      double[][] columns, int count, double[] weights, int from, int to, double[] out) {
    // A short last group repeats its last column: that costs little, as one sum alone would wait
    // on the adder's latency.
    for (int k = 0; k < count; k += 4) {
      double[] a = columns[k];
      double[] b = columns[Math.min(k + 1, count - 1)];
      double[] c = columns[Math.min(k + 2, count - 1)];
      double[] d = columns[Math.min(k + 3, count - 1)];
      var sumA = DoubleVector.zero(SPECIES);
      var sumB = sumA;
      var sumC = sumA;
      var sumD = sumA;
      for (int i = from; i < to; i += LANES) {
        var w = DoubleVector.fromArray(SPECIES, weights, i);
        sumA = sumA.add(DoubleVector.fromArray(SPECIES, a, i).mul(w));
        sumB = sumB.add(DoubleVector.fromArray(SPECIES, b, i).mul(w));
        sumC = sumC.add(DoubleVector.fromArray(SPECIES, c, i).mul(w));
        sumD = sumD.add(DoubleVector.fromArray(SPECIES, d, i).mul(w));
      }
      // Not reduceLanes, whose order of addition is unspecified.
      out[k] += (sumA.lane(0) + sumA.lane(1)) + (sumA.lane(2) + sumA.lane(3));
      if (k + 1 < count) {
        out[k + 1] += (sumB.lane(0) + sumB.lane(1)) + (sumB.lane(2) + sumB.lane(3));
      }
      if (k + 2 < count) {
        out[k + 2] += (sumC.lane(0) + sumC.lane(1)) + (sumC.lane(2) + sumC.lane(3));
      }
      if (k + 3 < count) {
        out[k + 3] += (sumD.lane(0) + sumD.lane(1)) + (sumD.lane(2) + sumD.lane(3));
      }
    }
  }

  @Override
  public void multiply(double[] a, double[] b, int from, int to, double[] out) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector.fromArray(SPECIES, a, i)
          .mul(DoubleVector.fromArray(SPECIES, b, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void exp(double[] values) {
    for (int i = 0; i < values.length; i += LANES) {
      var x =
          DoubleVector.fromArray(SPECIES, values, i).min(Exponential.LIMIT).max(-Exponential.LIMIT);
      var shifted = x.mul(Exponential.LOG2_E).add(Exponential.ROUNDER);
      var k = shifted.sub(Exponential.ROUNDER);
      var r = x.sub(k.mul(Exponential.LN2_HIGH)).sub(k.mul(Exponential.LN2_LOW));
      var r2 = r.mul(r);
      var even = r2.mul(Exponential.C12).add(Exponential.C10).mul(r2).add(Exponential.C8);
      even = even.mul(r2).add(Exponential.C6).mul(r2).add(Exponential.C4);
      even = even.mul(r2).add(Exponential.C2);
      var odd = r2.mul(Exponential.C11).add(Exponential.C9).mul(r2).add(Exponential.C7);
      odd = odd.mul(r2).add(Exponential.C5).mul(r2).add(Exponential.C3);
      var power =
          shifted
              .reinterpretAsLongs()
              .add(Exponential.EXPONENT_BIAS)
              .lanewise(VectorOperators.LSHL, Exponential.MANTISSA_BITS)
              .reinterpretAsDoubles();
      odd.mul(r).add(even).mul(r2).add(r).add(1.0).mul(power).intoArray(values, i);
    }
  }

  @Override
  public void log(double[] x) {
    for (int i = 0; i < x.length; i += LANES) {
      var bits = DoubleVector.fromArray(SPECIES, x, i).reinterpretAsLongs();
      var biased =
          bits.add(Logarithm.CARRY).lanewise(VectorOperators.LSHR, Exponential.MANTISSA_BITS);
      var exponent =
          biased
              .sub(Exponential.EXPONENT_BIAS)
              .lanewise(VectorOperators.LSHL, Exponential.MANTISSA_BITS);
      var m = bits.sub(exponent).reinterpretAsDoubles();
      var k =
          biased
              .add(Logarithm.COUNTER_BITS)
              .reinterpretAsDoubles()
              .sub(Logarithm.COUNTER + Exponential.EXPONENT_BIAS);
      var s = m.sub(1.0).div(m.add(1.0));
      var s2 = s.mul(s);
      var s4 = s2.mul(s2);
      var low = s4.mul(Logarithm.C19).add(Logarithm.C15).mul(s4).add(Logarithm.C11);
      low = low.mul(s4).add(Logarithm.C7).mul(s4).add(Logarithm.C3);
      var high = s4.mul(Logarithm.C17).add(Logarithm.C13).mul(s4).add(Logarithm.C9);
      high = high.mul(s4).add(Logarithm.C5);
      high.mul(s2).add(low).mul(s2).add(2.0).mul(s).add(k.mul(Logarithm.LN2)).intoArray(x, i);
    }
  }

  @Override
  public void overOnePlus(double[] numerators, double[] x) {
    for (int i = 0; i < x.length; i += LANES) {
      DoubleVector.fromArray(SPECIES, numerators, i)
          .div(DoubleVector.fromArray(SPECIES, x, i).add(1.0))
          .intoArray(x, i);
    }
  }

  @Override
  public void scaleAndSummarise(double[] u, double[] factors, double[] out) {
    // Positive doubles are ordered as their bits are, and an integer maximum is far quicker.
    var fall = LongVector.zero(LongVector.SPECIES_256);
    var rise = fall;
    var sum = DoubleVector.zero(SPECIES);
    var squares = sum;
    var cubes = sum;
    for (int i = 0; i < u.length; i += LANES) {
      var v =
          DoubleVector.fromArray(SPECIES, u, i).mul(DoubleVector.fromArray(SPECIES, factors, i));
      v.intoArray(u, i);
      var bits = v.reinterpretAsLongs();
      rise = rise.max(bits);
      fall = fall.max(bits.lanewise(VectorOperators.XOR, Long.MIN_VALUE));
      var square = v.mul(v);
      sum = sum.add(v);
      squares = squares.add(square);
      cubes = cubes.add(square.mul(v));
    }
    out[0] = 0 - Double.longBitsToDouble(fall.reduceLanes(VectorOperators.MAX));
    out[1] = Double.longBitsToDouble(rise.reduceLanes(VectorOperators.MAX));
    out[2] = (sum.lane(0) + sum.lane(1)) + (sum.lane(2) + sum.lane(3));
    out[3] = (squares.lane(0) + squares.lane(1)) + (squares.lane(2) + squares.lane(3));
    out[4] = (cubes.lane(0) + cubes.lane(1)) + (cubes.lane(2) + cubes.lane(3));
  }

  @Override
  public void sumDamped(double[] u, double step, double[] out) {
    var sum = DoubleVector.zero(SPECIES);
    var squares = sum;
    for (int i = 0; i < u.length; i += LANES) {
      var x = DoubleVector.fromArray(SPECIES, u, i);
      var v = x.div(x.mul(step).add(1.0));
      sum = sum.add(v);
      squares = squares.add(v.mul(v));
    }
    out[0] = (sum.lane(0) + sum.lane(1)) + (sum.lane(2) + sum.lane(3));
    out[1] = (squares.lane(0) + squares.lane(1)) + (squares.lane(2) + squares.lane(3));
  }

  @Override
  public void damp(double[] u, double step, double[] ratios, double[] scale, double[] out) {
    for (int i = 0; i < u.length; i += LANES) {
      var ratio =
          DoubleVector.fromArray(SPECIES, ratios, i)
              .div(DoubleVector.fromArray(SPECIES, u, i).mul(step).add(1.0));
      ratio.intoArray(ratios, i);
      ratio.mul(DoubleVector.fromArray(SPECIES, scale, i)).intoArray(out, i);
    }
  }
}
