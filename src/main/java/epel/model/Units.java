package epel.model;

import epel.EpelException;
import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import epel.linalg.Columns;
import epel.linalg.Vectors;
import epel.moments.ClusteredMoments;
import epel.moments.MomentFunction;
import epel.moments.WeightedMoments;
import epel.text.Wording;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * How the rows that enter a fit form its independent units.
 *
 * @param weights each row's sampling weight, scaled to a mean of one; padded
 */
public record Units(
    Rows rows, Optional<Groups> clusters, Optional<double[]> weights, String description) {
  public static Units of(Specification model, Rows rows) {
    Optional<Groups> clusters = model.cluster().map(rows::groups);
    var data = new StringBuilder(Wording.count(rows.count(), "row"));
    clusters.ifPresent(
        groups ->
            data.append(
                " in "
                    + Wording.count(groups.labels().size(), "cluster")
                    + " of "
                    + model.cluster().orElseThrow()));
    model.weights().ifPresent(name -> data.append(", weighted by " + name));
    if (rows.dropped() > 0) {
      data.append("; " + Wording.count(rows.dropped(), "row") + " dropped for " + causes(rows));
    }
    return new Units(
        rows,
        clusters,
        model.weights().map(name -> SamplingWeights.of(rows, name)),
        data.toString());
  }

  private static String causes(Rows rows) {
    var counts = new LinkedHashMap<>(rows.droppedByColumn());
    Integer zeros = counts.remove(SamplingWeights.ZERO);
    if (counts.isEmpty()) {
      return SamplingWeights.ZERO;
    }
    List<String> missing =
        counts.entrySet().stream()
            .map(column -> Wording.format("%,d in %s", column.getValue(), column.getKey()))
            .toList();
    String weightless =
        zeros == null ? "" : Wording.format(" or %s (%,d)", SamplingWeights.ZERO, zeros);
    return "missing values (" + Wording.list(missing) + ")" + weightless;
  }

  /** The number of units. */
  public int count() {
    return clusters.map(groups -> groups.labels().size()).orElse(rows.count());
  }

  /** The unit that a row used belongs to. */
  public int unitOf(int row) {
    return clusters.isPresent() ? clusters.get().codes()[row] : row;
  }

  /** "row" or "cluster". */
  public String noun() {
    return clusters.isPresent() ? "cluster" : "row";
  }

  /**
   * The number by which the user knows each unit: its row, or its cluster's id or else its rank.
   */
  public int[] numbers() {
    if (clusters.isEmpty()) {
      return IntStream.range(0, count()).map(i -> rows.sourceRow(i) + 1).toArray();
    }
    List<String> labels = clusters.get().labels();
    return labels.stream().allMatch(label -> label.matches("[0-9]{1,9}"))
        ? labels.stream().mapToInt(Integer::parseInt).toArray()
        : IntStream.rangeClosed(1, count()).toArray();
  }

  /** The likelihood's weights beside the units that carry them. */
  public Table table(double[] unitWeights) {
    return Table.create(
        "Empirical likelihood weights",
        clusters.isPresent()
            ? StringColumn.create("cluster", clusters.get().labels())
            : IntColumn.create("row", numbers()),
        DoubleColumn.create("weight", unitWeights),
        DoubleColumn.create("ratio", Vectors.scaled(count(), unitWeights)));
  }

  public String counted() {
    return Wording.count(count(), noun());
  }

  public double[] rowWeights() {
    return weights
        .map(w -> Arrays.copyOf(w, rows.count()))
        .orElseGet(() -> Arrays.copyOf(Columns.ones(rows.count()), rows.count()));
  }

  /** The rows' constraints times their sampling weights. */
  public MomentFunction weigh(MomentFunction byRow) {
    return weights.isPresent() ? new WeightedMoments(byRow, weights.get()) : byRow;
  }

  /** The units' constraints: weighted, then summed within clusters. */
  public MomentFunction gather(MomentFunction byRow) {
    return clusters.isPresent()
        ? new ClusteredMoments(weigh(byRow), clusters.get().codes(), count())
        : weigh(byRow);
  }

  public void requireMoreThan(int constraints) {
    if (count() <= constraints) {
      throw new EpelException(
          Wording.format(
              "Too few %ss: the model has %s but only %s%s, and empirical likelihood needs more %ss"
                  + " than constraints. Use fewer terms, or more data.",
              noun(),
              Wording.count(constraints, "constraint"),
              counted(),
              rows.dropped() > 0 ? " after rows were dropped for " + causes(rows) : "",
              noun()));
    }
  }
}
