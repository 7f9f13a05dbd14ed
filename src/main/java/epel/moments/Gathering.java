package epel.moments;

import epel.linalg.Columns;
import epel.linalg.Vectors;
import epel.task.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** A linear map from the rows to the units that sum them. */
public interface Gathering {
  /** The number of units. */
  int count();

  /** Writes each unit's sum of {@code column} times {@code scale}. */
  void sum(double[] column, double[] scale, double[] sums);

  /** The transpose of {@link #sum}: each row's share of its units' weights, padded. */
  double[] spread(double[] weights);

  /** For each row, its place among some of the units that do not overlap. */
  int[] partition();

  /** Sums another function's rows into the units. */
  default MomentFunction of(MomentFunction byRow) {
    Supplier<Optional<AffineScale>> affine =
        AffineScale.worthSumming(byRow, this) ? byRow::affine : Optional::empty;
    return new Summed(byRow, this, new Lazy<>(() -> affine.get().map(h -> h.summed(this))));
  }

  /** Clusters, numbered from zero. Their rows need not be sorted. */
  record Clusters(int[] partition, int count) implements Gathering {
    @Override
    public void sum(double[] column, double[] scale, double[] sums) {
      Arrays.fill(sums, 0);
      // A run of one cluster's rows is summed apart, as each store would wait for the last.
      int cluster = partition[0];
      double run = 0;
      for (int i = 0; i < partition.length; i++) {
        if (partition[i] != cluster) {
          sums[cluster] += run;
          cluster = partition[i];
          run = 0;
        }
        run += column[i] * scale[i];
      }
      sums[cluster] += run;
    }

    @Override
    public double[] spread(double[] weights) {
      return Columns.pad(Vectors.select(weights, partition));
    }
  }

  /** See {@link #of}. */
  record Summed(
      MomentFunction base,
      Gathering gathering,
      Supplier<Optional<PointwiseMoments.Evaluation>> table)
      implements DerivedMoments {
    @Override
    public int units() {
      return gathering.count();
    }

    @Override
    public MomentFunction uncentred() {
      return gathering instanceof Strata ? base : this;
    }

    @Override
    public MomentValues newValues() {
      MomentValues rows = base.newValues();
      Optional<PointwiseMoments.Evaluation> ready = table.get();
      return new MomentValues(this) {
        @Override
        public void moveTo(double[] theta) {
          if (ready.isPresent()) {
            // The rows' slopes are the same at every theta, so they need not move.
            ready.get().fill(theta, columns);
            return;
          }
          rows.moveTo(theta);
          for (int k = 0; k < columns.length; k++) {
            gathering.sum(rows.columns[k], rows.scale, columns[k]);
          }
        }

        @Override
        public double[] pullBack(double[] direction, double[] weights) {
          return rows.pullBack(direction, gathering.spread(weights));
        }
      };
    }
  }

  /**
   * Declares that each unit stands for several independent copies, whose sum its h already is.
   *
   * @param counts padded with ones
   */
  record Repeated(MomentFunction base, double[] counts) implements DerivedMoments {
    @Override
    public Optional<double[]> copies() {
      return Optional.of(counts);
    }

    @Override
    public MomentFunction uncentred() {
      return new Repeated(base.uncentred(), counts);
    }

    @Override
    public MomentValues newValues() {
      return base.newValues();
    }
  }
}
