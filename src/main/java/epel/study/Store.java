package epel.study;

import java.util.List;
import java.util.function.Supplier;

/** Where a study keeps what it has finished. */
interface Store extends AutoCloseable {
  /** Keeps nothing. */
  Store NONE =
      new Store() {
        @Override
        public List<Measurement> earlier() {
          return List.of();
        }

        @Override
        public void add(Measurement run) {}

        @Override
        public double[][] gold(Setup setup, int replicate, Supplier<double[][]> fresh) {
          return fresh.get();
        }

        @Override
        public void close() {}
      };

  /** The runs that it held when it was opened. */
  List<Measurement> earlier();

  void add(Measurement run);

  /** A replicate's gold-standard draws: the stored ones, or else fresh ones, which it stores. */
  double[][] gold(Setup setup, int replicate, Supplier<double[][]> fresh);

  @Override
  void close();
}
