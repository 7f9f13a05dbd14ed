package epel;

import epel.formula.columns.Groups;
import epel.formula.columns.Rows;
import epel.plot.DataPlot;
import epel.plot.Horizontal;
import epel.plot.shapes.Points;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/** Charts of a table's columns. Rows with a missing value in those columns are left out. */
public final class DataPlots {
  private static final int MOST_GROUPS = 1000;

  private final Table data;

  DataPlots(Table data) {
    this.data = data;
  }

  /** One column against another. */
  public Chart scatter(String x, String y) {
    return new Chart(DataPlot.scatter(axis(x), y, whole(x, y)));
  }

  /** One column against another, marked by the levels of a third. */
  public Chart scatter(String x, String y, String group) {
    return new Chart(DataPlot.scatter(axis(x), y, grouped(x, y, group)));
  }

  /** The mean of y at each value of x, joined in order. */
  public Chart line(String x, String y) {
    return new Chart(DataPlot.lines(axis(x), y, whole(x, y)));
  }

  /** A line for each level of a third column, such as a treatment or a subject. */
  public Chart line(String x, String y, String group) {
    return new Chart(DataPlot.lines(axis(x), y, grouped(x, y, group)));
  }

  /** The counts of a column's values in equal bins. */
  public Chart histogram(String column) {
    return new Chart(DataPlot.histogram(column, complete(column).numbers(column)));
  }

  @Override
  public String toString() {
    return "Choose a chart: scatter(x, y), line(x, y) or histogram(column)";
  }

  private Horizontal axis(String column) {
    var kind = complete(column).kind(column);
    return new Horizontal(column, List.of(), kind.isTemporal() ? kind.millisPerUnit() : 0);
  }

  private Rows complete(String... columns) {
    return Rows.complete(
        data, Arrays.stream(columns).map(name -> Require.given(name, "column's name")).toList());
  }

  private List<Points> whole(String x, String y) {
    Rows rows = complete(x, y);
    return List.of(new Points(y, rows.numbers(x), rows.numbers(y)));
  }

  private List<Points> grouped(String x, String y, String group) {
    Rows rows = complete(x, y, group);
    Points all = new Points(y, rows.numbers(x), rows.numbers(y));
    Groups groups = rows.groups(group);
    Require.between(groups.labels().size(), 1, MOST_GROUPS, "The number of levels of " + group);
    return all.split(group, groups.labels(), groups.codes());
  }
}
