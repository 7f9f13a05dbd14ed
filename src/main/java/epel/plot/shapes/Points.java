package epel.plot.shapes;

import epel.EpelException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Named pairs of values. Pairs that hold a missing or infinite value are not drawn. */
public record Points(String name, double[] x, double[] y) {
  /** Refuses values that do not pair up. */
  public Points {
    if (x.length != y.length) {
      throw new EpelException(
          "There are %s x values and %s y values. Give one y for each x."
              .formatted(x.length, y.length));
    }
  }

  public int size() {
    return x.length;
  }

  public Points finite() {
    return select(
        IntStream.range(0, size())
            .filter(i -> Double.isFinite(x[i]) && Double.isFinite(y[i]))
            .toArray());
  }

  /** Returns one point for each distinct x, in order, at the mean of its y values. */
  public Points averaged() {
    Map<Double, Double> means =
        IntStream.range(0, size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> x[i] + 0.0, TreeMap::new, Collectors.averagingDouble(i -> y[i])));
    return new Points(
        name,
        means.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        means.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Returns the points of each level of a variable, given each point's index among the levels. */
  public List<Points> split(String variable, List<String> levels, int[] codes) {
    List<Points> groups = new ArrayList<>();
    for (String level : levels) {
      int code = groups.size();
      int[] members = IntStream.range(0, size()).filter(i -> codes[i] == code).toArray();
      groups.add(new Points(variable + " = " + level, select(x, members), select(y, members)));
    }
    return groups;
  }

  public Points select(int[] indices) {
    return new Points(name, select(x, indices), select(y, indices));
  }

  /** One coordinate of a line that joins each start to its end, and breaks between the pairs. */
  public static double[] segments(double[] starts, double[] ends) {
    return IntStream.range(0, starts.length)
        .boxed()
        .flatMapToDouble(i -> DoubleStream.of(starts[i], ends[i], Double.NaN))
        .toArray();
  }

  static double[] select(double[] values, int[] indices) {
    return IntStream.of(indices).mapToDouble(i -> values[i]).toArray();
  }

  /** Returns the indices that put the values in rising order. */
  static int[] order(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}
