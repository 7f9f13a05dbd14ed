package epel.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** In the cases, a slash stands for a line break. */
class HeaderSearchTest extends ReaderFixture {

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          site,lead//S0,<0.1/S1,2.6/S2,2.9/S3,1 => site lead => 4 => ''
          name,lead//Ann,absent/Bo,2.6/Cy,2.9/Di,1 => name lead => 4 => Kept line 3
          name,x,y//Ann,lost,spilt/Bo,1,2/Cy,3,4/Di,5,6 => name x y => 4 => Kept line 3
          id,Blood,,,/,Before,,After,/,s,d,t,e/1,5,6,7,8/2,6,7,8,9/3,1,1,1,1 => id s d t e => 3 => lines 1 to 3
          a,b//ND,BDL/1,2/3,4/5,6 => a b => 4 => ''
          lead//ND/1.5/2.5/3 => lead => 4 => ''
          id,g,y,/A,F,spilt,lost vial/B,M,1,/C,F,2,/D,M,3, => id g y V4 => 4 => called `V4`
          ,x,y/Fiat,,/Saab,1,2/Ford,3,4/Kia,5,6 => V1 x y => 4 => called `V1`
          id,,y/p1,ND,ND/p2,1,2/p3,3,4/p4,5,6 => id V2 y => 4 => called `V2`
          '#id,y/Ann,absent/Bo,1/Cy,2/Di,3' => '#id y' => 4 => ''
          id,Before,,After,/,s,d,s,d/1,5,6,7,8/2,6,7,8,9 => id Before_s Before_d After_s After_d => 2 => lines 1 and 2
          id,A,A,B,B/,x,y,x,y/1,5,6,7,8/2,6,7,8,9 => id A_x A_y B_x B_y => 2 => lines 1 and 2
          Trial of May,,,//id,age,Score,/,,pre,post/1,50,6,7/2,60,7,8/3,9,9,9 => id age pre post => 3 => Left out line 1
          id,,/,x,y/1,5,6/2,7,8 => id x y => 2 => lines 1 and 2
          ,Male,,Female,/town,n,%,n,%/Ayr,5,6,7,8/Ely,6,7,8,9 => town Male_n Male_% Female_n Female_% => 2 => lines 1 and 2
          ,2019,,2020,/id,m,f,m,f/1,5,6,7,8/2,6,7,8,9 => id 2019_m 2019_f 2020_m 2020_f => 2 => lines 1 and 2
          ,Before,After/id,x,y/1,5,6/2,7,8 => id x y => 2 => Left out line 1
          id,w,h/,kg,(cm)/1,70,180/2,60,170 => id w h => 2 => units
          q1,q2/Your age,Your pay/30,5/40,6/50,7 => q1 q2 => 4 => skip(1)
          Wages, by group//g,y/a,1/b,2/a,3/b,4/a,5/b,6/a,7 => g y => 7 => Left out line 1
          Title//x/1/2/3 => x => 3 => Left out line 1
          '# x y/1.0 2.0/2.0 4.1' => x y => 2 => comment on line 1
          '# x,y/1.0,2.0/2.0,4.1' => x y => 2 => comment on line 1
          '#\tx\ty/1.0\t2.0/2.0\t4.1' => x y => 2 => comment on line 1
          '% x y/1.0 2.0/2.0 4.1' => x y => 2 => comment on line 1
          '# x/1.0/2.5' => x => 2 => comment on line 1
          '# run 5, seed 1/# by hand/# x y/# ---/1.0 2.0/2.0 4.1' => x y => 2 => comment on line 3
          '# my data/x y/1.0 2.0/2.0 4.1' => x y => 2 => Left out line 1
          '# x y/# m s/1.0 2.0/2.0 4.1/3 5' => x y => 3 => Left out line 2
          '# x y/1 2.0 3/2 4.1 4' => '# x y' => 2 => ''
          '# of visits,y/1,2/3,4' => '# of visits y' => 2 => ''
          '#,name,y/1,Ann,2/2,Bo,4' => '# name y' => 2 => ''
          country,2019,2020/Chad,1.5,2/Peru,3,4 => country 2019 2020 => 2 => ''
          country,2019/Chad,1.5/Peru,3 => country 2019 => 2 => header(false)
          sample,Na,ND/a,1,2/b,3,4 => sample Na ND => 2 => ''
          treated,y/treated,1/control,2/treated,3 => treated y => 3 => ''
          Ann,ND/Bo,1/Cy,2/Di,3 => Ann ND => 3 => header(false)
          ,gdp/1990,5.5/1991,6/1992,7 => V1 gdp => 3 => called `V1`
          '"","gdp"/"1990",5.5/"1991",6' => V1 gdp => 2 => called `V1`
          ,rate/20,5.5/25,6/30,7 => V1 rate => 3 => called `V1`
          ,y/0,5.5/3,6/4,7 => y => 3 => row numbers
          """)
  void theHeaderIsFound(String text, String names, int rows, String note) throws IOException {
    Table table = read(text.replace('/', '\n'));
    assertThat(String.join(" ", table.columnNames())).isEqualTo(names);
    assertThat(table.rowCount()).isEqualTo(rows);
    assertThat(notes(table)).contains(note);
    assertThat(notes(table).isEmpty()).as(notes(table)).isEqualTo(note.isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ann,NA/Bo,1/Cy,2",
        ".,./1,2/3,4",
        "M,,yes/F,1,no/M,2,yes/F,3,no",
        "M,ND,yes/F,1,no/M,2,yes/F,3,no",
        "S0,<0.1/S1,1/S2,2/S3,3",
        "p1,spilt,3/p2,1,2/p3,3,4/p4,5,6",
        "2024-01-31,n.a./2024-02-01,1/2024-02-02,2",
        "M,yes/F,no/M,no/F,yes",
        "a,1990/b,1991/c,1992",
        "a,2000/b,1523.5/c,980",
        "# written by the logger/1 2/3 4"
      })
  void anObservationIsNotTakenForTheHeader(String text) {
    assertRefused(() -> read(text.replace('/', '\n')), "column names", "header(false)");
  }

  @Test
  void storedFilesGiveTheirHeaders() {
    assertThat(stored("header_lost_blank_line.csv").stringColumn("lead").asList())
        .hasSize(150)
        .startsWith("<0.1");
    assertThat(stored("x_note_first_row2.xlsx").stringColumn("id").asList())
        .containsExactly("A", "B", "C", "D", "E");
    assertThat(stored("x_two_row_header.xlsx").columnNames())
        .containsExactly("id", "sbp", "dbp", "sbp2", "dbp2");
    assertThat(content(stored("hash_numpy.txt")))
        .isEqualTo("x=[1, 2, 3, 4] y=[2.0, 4.1, 6.2, 7.9]");
    assertRefused(() -> stored("headerless_firstNA.csv"), "line 1", "header(false)");
  }
}
