package epel.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HtmlTest {
  @Test
  void markupStaysText() {
    assertThat(Html.escape("<b>x & \"y\"")).isEqualTo("&lt;b&gt;x &amp; &quot;y&quot;");
  }

  @Test
  void mathDelimitersCannotPairUp() {
    assertThat(Html.escape("$a$ \\(")).isEqualTo("<span>$</span>a<span>$</span> <span>\\</span>(");
  }

  @Test
  void tablesEscapeEveryCellAndSetNoColour() {
    String html =
        Html.table(List.of("<i>", "n"), List.of(List.of("<b>", "1")), new boolean[] {false, true});
    assertThat(html)
        .contains("left\">&lt;i&gt;</th>", "left\">&lt;b&gt;</td>", "right\">1</td>")
        .doesNotContain("color", "background");
  }
}
