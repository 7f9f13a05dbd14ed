package epel.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellTypesTest extends ReaderFixture {

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          1,5 | 3,25 | 1.234,5 => [1.5, 3.25, 1234.5]
          1,234.5 | 1,234 | 12,34,567 => [1234.5, 1234.0, 1234567.0]
          1.234.567 | 1.234 | 2.345 | 3.456 => [1234567, 1234, 2345, 3456]
          0,125 | 1,234 => [0.125, 1.234]
          1 234,5 | 2\u202F000 | 1'234,5 => [1234.5, 2000.0, 1234.5]
          1e3 | 1,5E-2 | +,5 => [1000.0, 0.015, 0.5]
          −1.5 | (2.5) | ３.５ | -Inf => [-1.5, -2.5, 3.5, -Infinity]
          $1,200.50 | -$3 | ($4) => [1200.5, -3.0, -4.0]
          12.5% | 50 % => [0.125, 0.5]
          12.0 | 7 => [12, 7]
          -2147483648 | 3000000000 => [-2.147483648E9, 3.0E9]
          100000000000000000000 | 1e+20 => [1.0E20, 1.0E20]
          1.5 | n/a | NULL | . | - | NA | #N/A | NaN => [1.5, NA, NA, NA, NA, NA, NA, NA]
          1.5 | 2.50 | about 3 | - | 4 => ['1.5', '2.50', 'about 3', NA, '4']
          1,5 | 1.234,5 | <0,1 | 2.000 => ['1.5', '1234.5', '<0,1', '2000']
          1.5 | 2.5 | 3,5 => ['1.5', '2.5', '3,5']
          5 | 6 | 7% => ['5', '6', '7%']
          1d | 1f | 1 => ['1d', '1f', '1']
          007 | 7 | 07 | . => ['007', '7', '07', NA]
          12345678901234567890 | 12345678901234567891 => ['12345678901234567890', '12345678901234567891']
          9007199254740992 | 9007199254740993 => ['9007199254740992', '9007199254740993']
          F | F => ['F', 'F']
          F | M | NA => ['F', 'M', NA]
          + | - | None | Na => ['+', '-', 'None', 'Na']
          2024-01-31 | NA => [2024-01-31, NA]
          01/02/2024 | 03/04/2024 => ['01/02/2024', '03/04/2024']
          01/02/2024 | 31/01/2024 => [2024-02-01, 2024-01-31]
          1/2/2024 | 1/31/2024 => [2024-01-02, 2024-01-31]
          01.02.2024 | 03.04.2024 => [2024-02-01, 2024-04-03]
          3 Feb 2024 | 31 Jan 2024 => [2024-02-03, 2024-01-31]
          01-JAN-2024 | 15-feb-2024 | 20MAR2024 => [2024-01-01, 2024-02-15, 2024-03-20]
          1 May 2024 | 2nd September 2024 | 3 Sept. 2024 => [2024-05-01, 2024-09-02, 2024-09-03]
          MAY 1, 2024 | August 21st 2024 => [2024-05-01, 2024-08-21]
          2024-Jan-31 | 2024/FEB/01 => [2024-01-31, 2024-02-01]
          30-FEB-2024 | 01-MAR-2024 => ['30-FEB-2024', '01-MAR-2024']
          01-JAN-24 | 15-FEB-24 => ['01-JAN-24', '15-FEB-24']
          3.25- | 1,234.50- => [-3.25, -1234.5]
          """)
  void cellsGetTheirRightValues(String cells, String expected) throws IOException {
    String text = "g;x\na;" + cells.replace(" | ", "\na;") + "\n";
    assertThat(content(read(text).selectColumns("x"))).isEqualTo("x=" + expected);
  }

  @Test
  void monthsInCapitalsAreDates() {
    assertThat(content(stored("dates_upper2.csv")))
        .isEqualTo("d=[2024-01-01, 2024-02-15, 2024-03-20] y=[1, 2, 3]");
  }

  @Test
  void aLateDecimalOrLabelDecidesTheType() throws IOException {
    var table = read("x,y\n" + "1,2\n".repeat(10_500) + "1.5,oops\n");
    assertThat(table.doubleColumn("x").sum()).isEqualTo(10_501.5);
    assertThat(table.stringColumn("y").unique().asList()).containsExactlyInAnyOrder("2", "oops");
  }

  @Test
  void otherColumnsSettleADoubtfulMark() throws IOException {
    assertThat(content(read("a;b;c\n1,234;1.234;0,5\n"))).isEqualTo("a=[1.234] b=[1234] c=[0.5]");
    assertThat(content(read("a;b;c\n1,234;1.234;0.5\n"))).isEqualTo("a=[1234] b=[1.234] c=[0.5]");
    assertThat(content(read("a,b\n1.234,980\n"))).isEqualTo("a=[1.234] b=[980]");
  }

  @Test
  void trueAmbiguityNamesTheOption() {
    assertRefused(() -> read("a,b\n5,1\n\"1,234\",2\n"), "`a` has 1,234 on line 3", "decimal(',')");
    assertRefused(() -> read("a;b\n1.234;2\n"), "1.234", "decimal('.')");
    assertRefused(() -> read("a\tb\n1.234\t2\n980\t3\n"), "1.234", "decimal('.')");
    assertRefused(() -> read("a;b\n1.234;1\n2.345;1\n3.456;1\n2,5;1\n"), "ambiguous");
    assertRefused(() -> read("a;b\n1,5;1\n2.5;1\n3,5;1\n"), "2.5 on line 3", "decimal comma");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theDefaultLocaleChangesNothing(String tag) throws IOException {
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(content(read("ID,x\n1,1.234\n2,INF\n")))
          .isEqualTo("ID=[1, 2] x=[1.234, Infinity]");
      assertRefused(() -> read("ID,id\n1,2\n"), "line 1");
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void numbersAreRoundedExactlyAsJavaRoundsThem() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(26))
              .toPlainString();
      assertThat(Numeral.parse(text).value()).as(text).isEqualTo(Double.parseDouble(text));
    }
  }
}
