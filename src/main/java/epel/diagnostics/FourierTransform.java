package epel.diagnostics;

/** The discrete Fourier transform of a length that is a power of two. */
final class FourierTransform {
  private final int size;
  private final double[] cosines;
  private final double[] sines;

  FourierTransform(int size) {
    this.size = size;
    cosines = new double[size];
    sines = new double[size];
    // Each stage's factors lie together, at [half, 2 half), so that it reads them in order.
    for (int i = 0; i < size / 2; i++) {
      cosines[size / 2 + i] = Math.cos(2 * Math.PI * i / size);
      sines[size / 2 + i] = -Math.sin(2 * Math.PI * i / size);
    }
    for (int i = size / 2 - 1; i > 0; i--) {
      cosines[i] = cosines[2 * i];
      sines[i] = sines[2 * i];
    }
  }

  /** Transforms in place. */
  void apply(double[] real, double[] imaginary) {
    reverseIndexBits(real);
    reverseIndexBits(imaginary);
    for (int half = 1; half < size; half *= 2) {
      for (int start = 0; start < size; start += 2 * half) {
        for (int k = 0; k < half; k++) {
          int a = start + k;
          int b = a + half;
          double re = cosines[half + k] * real[b] - sines[half + k] * imaginary[b];
          double im = cosines[half + k] * imaginary[b] + sines[half + k] * real[b];
          real[b] = real[a] - re;
          imaginary[b] = imaginary[a] - im;
          real[a] += re;
          imaginary[a] += im;
        }
      }
    }
  }

  private void reverseIndexBits(double[] values) {
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int i = 0; i < size; i++) {
      int j = Integer.reverse(i) >>> shift;
      if (i < j) {
        double held = values[i];
        values[i] = values[j];
        values[j] = held;
      }
    }
  }
}
