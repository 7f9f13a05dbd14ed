package epel.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epel.EpelException;
import epel.formula.columns.Rows;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TimeOrderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Week 1|Week 2|Week 12",
        "1|2|10",
        "v_1|V2|v 10",
        "week-1|week-2|week-10",
        "Day -14|Day -7|Day 0|Day 7",
        "T-2|T-1|T0|T1",
        "0.25 h|0.5 h|2 h|12 h",
        "1 month|3 months|12 months",
        "1st|2nd|3rd|11th",
        "Screening|Baseline|Day 3|Week 2|Month 6|1 year",
        "Screening|Baseline|Week 4",
        "Jan|Feb|March|Sept",
        "Nov|Dec|Jan|Feb",
        "Mon|Tues|Thursday|Fri",
        "Sun|Mon|Tue",
        "Nov 2019|Dec 2019|Jan 2020",
        "Q3 2019|Q4 2019|Q1 2020",
        "Jan 2020|Nov 2020|Dec 2020",
        "2019M9|2019M10|2020M1",
        "2019-12|2020-01|2020-02",
        "30 Dec 2019|2 Jan 2020|1 Feb 2020",
        "2020-01-02T09:30:00|2020-01-02T10:00:00|2020-02-01T08:00:00",
        "Cycle 1 Day 8|Cycle 1 Day 15|Cycle 2 Day 1",
        "9:30|10:00|10:15",
        "pre|mid|post|follow-up",
        "Wave IV|Wave V|Wave IX",
        "A|B|C"
      })
  void textIsPutInItsPlainOrder(String labels) {
    List<String> expected = List.of(labels.split("\\|"));
    assertThat(order(expected.stream().sorted().toList()).labels()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start|middle|end",
        "Week 1|Week 2|Final",
        "Visit 1|Week 2|Week 3",
        "Day -7|Baseline|Day 7",
        "03/04/2020|04/03/2020|05/06/2020",
        "Jan-20|Feb-20|Jan-21",
        "9 am|11 am|1 pm",
        "B|M|E"
      })
  void textWithNoPlainOrderIsRefused(String labels) {
    assertThatThrownBy(() -> order(List.of(labels.split("\\|"))))
        .isInstanceOf(EpelException.class)
        .hasMessageContainingAll("column 'when'", "no plain order");
  }

  @Test
  void theTableSaysWhereScatteredMonthsStart() {
    assertThat(order(List.of("Sep", "Dec", "Mar", "Jun"))).hasToString("Sep, Dec, Mar, Jun");
    assertThat(order(List.of("Dec", "Jun", "Mar", "Sep"))).hasToString("Mar, Jun, Sep, Dec");
  }

  @Test
  void twoSpellingsAreOneTime() {
    assertThat(order(List.of("Week 2", "week 01", "Week 1")).ranks()).containsExactly(1, 0, 0);
  }

  @Test
  void aLongOrderIsShortened() {
    assertThat(order(IntStream.rangeClosed(1, 30).mapToObj(i -> "d" + i).toList()).toString())
        .endsWith("d9, d10, ..., d30");
  }

  private static TimeOrder order(List<String> cells) {
    Table table = Table.create(StringColumn.create("when", cells));
    return TimeOrder.of(Rows.complete(table, List.of("when")), "when", new int[cells.size()]);
  }
}
