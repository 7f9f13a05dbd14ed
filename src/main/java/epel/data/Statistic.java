package epel.data;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** What a row of summaries may give for each column. */
enum Statistic {
  SUM,
  MEAN,
  MEDIAN,
  DEVIATION,
  VARIANCE,
  ERROR,
  MINIMUM,
  MAXIMUM,
  COUNT,
  /** One with too many definitions to check, such as a quartile or the skewness. */
  OTHER;

  /** Its value for one or more numbers, under each usual definition. */
  double[] of(double[] values) {
    int n = values.length;
    return switch (this) {
      case SUM -> new double[] {DoubleStream.of(values).sum()};
      case MEAN -> new double[] {DoubleStream.of(values).sum() / n};
      case MEDIAN -> {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        yield new double[] {(sorted[(n - 1) / 2] + sorted[n / 2]) / 2};
      }
      case VARIANCE -> {
        double mean = MEAN.of(values)[0];
        double squares = DoubleStream.of(values).map(v -> (v - mean) * (v - mean)).sum();
        yield new double[] {squares / n, squares / (n - 1)};
      }
      case DEVIATION -> DoubleStream.of(VARIANCE.of(values)).map(Math::sqrt).toArray();
      case ERROR -> DoubleStream.of(VARIANCE.of(values)).map(v -> Math.sqrt(v / n)).toArray();
      case MINIMUM -> new double[] {DoubleStream.of(values).min().orElseThrow()};
      case MAXIMUM -> new double[] {DoubleStream.of(values).max().orElseThrow()};
      case COUNT -> new double[] {n};
      case OTHER -> new double[0];
    };
  }
}
