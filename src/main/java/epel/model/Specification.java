package epel.model;

import epel.EpelException;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Everything that decides a model's likelihood.
 *
 * @param data a private copy of the user's table
 * @param sideInformation further constraints, beside those of the equations
 */
public record Specification(
    Table data,
    Equations equations,
    Optional<String> cluster,
    Optional<String> weights,
    List<RowFunction> sideInformation) {
  /** A model on a copy of the table, so that later changes to the table do not reach it. */
  public static Specification of(Table data, Equations equations) {
    Table copy = Table.create(data.name());
    for (Column<?> column : data.columns()) {
      if (column.size() != data.rowCount() || copy.containsColumn(column.name())) {
        throw new EpelException(
            Wording.format(
                "Column '%s' does not fit in its table. Give every column %,d values and a name of"
                    + " its own.",
                column.name(), data.rowCount()));
      }
      copy.addColumns(column.copy());
    }
    return new Specification(copy, equations, Optional.empty(), Optional.empty(), List.of());
  }

  /** The same data and options, with other equations. */
  public Specification with(Equations other) {
    return new Specification(data, other, cluster, weights, sideInformation);
  }

  /** The same model with rows grouped by a column. */
  public Specification withCluster(String column) {
    return new Specification(data, equations, Optional.of(column), weights, sideInformation);
  }

  /** The same model with sampling weights from a column. */
  public Specification withWeights(String column) {
    return new Specification(data, equations, cluster, Optional.of(column), sideInformation);
  }

  /** The same model with more constraints. */
  public Specification withSideInformation(RowFunction function) {
    var all = new ArrayList<>(sideInformation);
    all.add(function);
    return new Specification(data, equations, cluster, weights, List.copyOf(all));
  }

  /** The same model with each function of the user's exchanged for another. */
  public Specification withFunctions(UnaryOperator<RowFunction> exchange) {
    Equations other =
        equations instanceof Equations.Own own
            ? new Equations.Own(
                own.names(), exchange.apply(own.function()), own.start(), own.bounds())
            : equations;
    return new Specification(
        data, other, cluster, weights, sideInformation.stream().map(exchange).toList());
  }

  /** The columns that the options name. */
  public List<String> optionColumns() {
    var columns = new ArrayList<String>();
    cluster.ifPresent(columns::add);
    weights.ifPresent(columns::add);
    if (equations instanceof Equations.Gee gee) {
      gee.time().ifPresent(columns::add);
    }
    return columns;
  }
}
