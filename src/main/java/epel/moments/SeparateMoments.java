package epel.moments;

import epel.linalg.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The constraints of several functions on the same units, each with parameters of its own. Theta is
 * theirs end to end, and all have one shape.
 */
public record SeparateMoments(List<MomentFunction> parts) implements DerivedMoments {
  @Override
  public MomentFunction base() {
    return parts.get(0);
  }

  @Override
  public int parameters() {
    return parts.size() * base().parameters();
  }

  @Override
  public int constraints() {
    return parts.size() * base().constraints();
  }

  @Override
  public MomentValues newValues() {
    List<MomentValues> each = parts.stream().map(MomentFunction::newValues).toList();
    int p = base().parameters();
    int k = base().constraints();
    return new MomentValues(this) {
      @Override
      public void moveTo(double[] theta) {
        Kernels kernels = Kernels.current();
        for (int a = 0; a < each.size(); a++) {
          MomentValues part = each.get(a);
          part.moveTo(Arrays.copyOfRange(theta, a * p, (a + 1) * p));
          for (int c = 0; c < k; c++) {
            kernels.multiply(part.columns[c], part.scale, 0, scale.length, columns[a * k + c]);
          }
        }
      }

      @Override
      public double[] pullBack(double[] direction, double[] weights) {
        return IntStream.range(0, each.size())
            .mapToObj(
                a ->
                    each.get(a)
                        .pullBack(Arrays.copyOfRange(direction, a * k, (a + 1) * k), weights))
            .flatMapToDouble(Arrays::stream)
            .toArray();
      }
    };
  }
}
