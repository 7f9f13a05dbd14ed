package epel;

import static epel.Examples.assertRefused;
import static epel.Examples.column;
import static epel.Examples.labels;
import static epel.Examples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Forty subjects, each due at five visits. */
class GeeTimesTest {
  private static final double[] THETA = {1.05, 1.95};
  private static final String NOTE = "differ from cluster to cluster";
  private static final Table FULL =
      table(
          column("id", i -> Math.floor(i / 5.0)),
          column("t", i -> i % 5),
          labels("visit", i -> "Week " + List.of(1, 2, 4, 8, 12).get(i % 5)),
          labels("month", i -> List.of("Nov", "Dec", "Jan", "Feb", "Mar").get(i % 5)),
          labels("stage", i -> List.of("in", "early", "half", "late", "out").get(i % 5)),
          column("staggered", i -> i % 5 + Math.floor(i / 15.0)),
          column("oneLate", i -> i % 5 + (i == 12 ? 0.3 : 0)),
          column("day", i -> 30 * (i % 5) + Math.rint(4 * Examples.Z[i])),
          column("jittered", i -> 7 * (i % 5) + Math.signum(Math.rint(Examples.Z[i]))),
          column("date", i -> 30 * (i % 5) + 11 * Math.floor(i / 5.0)));
  private static final Table GAPPED =
      FULL.rows(IntStream.range(0, 200).filter(i -> i % 7 != 3).toArray());

  @ParameterizedTest
  @ValueSource(strings = {"visit", "month", "staggered", "oneLate"})
  void onASharedScheduleAMissedVisitBreaksTheLink(String time) {
    Model model = ar1(GAPPED.sortOn("x")).time(time);
    assertThat(model.logElRatio(THETA))
        .isCloseTo(ar1(GAPPED).time("t").logElRatio(THETA), within(1e-8))
        .isNotCloseTo(ar1(GAPPED).logElRatio(THETA), within(1e-3));
    assertThat(model.estimate().toString()).doesNotContain(NOTE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"day", "jittered", "date"})
  void timesThatDifferBySubjectLinkSuccessiveVisits(String time) {
    Model model = ar1(GAPPED.sortOn("x")).time(time);
    assertThat(model.logElRatio(THETA)).isCloseTo(ar1(GAPPED).logElRatio(THETA), within(1e-8));
    assertThat(model.estimate().report().markdown()).contains(NOTE);
  }

  @Test
  void anOrderReadFromTextIsPrintedAndAnUnclearOneRefused() {
    assertThat(ar1(FULL).time("visit").estimate().toString())
        .containsPattern("Time order +Week 1, Week 2, Week 4, Week 8, Week 12");
    assertRefused(() -> ar1(FULL).time("stage").estimate(), "'stage'", "no plain order");
    Table twice = FULL.where(FULL.doubleColumn("t").isLessThan(2));
    assertThat(ar1(twice).time("stage").logElRatio(THETA))
        .isCloseTo(ar1(twice).time("t").logElRatio(THETA), within(1e-8));
  }

  private static Model ar1(Table data) {
    return Epel.gee("y ~ x", data, "id").correlation(Correlation.AR1);
  }
}
