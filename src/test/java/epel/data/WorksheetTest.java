package epel.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorksheetTest extends ReaderFixture {
  private static final String DATE = "1";
  private static final String DAYS_AS_UNIT = "2";

  @Test
  void storedNumbersAreNeverAmbiguous() throws IOException {
    Path file =
        workbook(
            row(text("a"), text("b"))
                + row(number("1.234"), text("0,5"))
                + row(number("980"), number("2.5")));
    assertThat(content(TableReader.read(file))).isEqualTo("a=[1.234, 980.0] b=[0.5, 2.5]");
  }

  @Test
  void everyKindOfCellIsRead() throws IOException {
    String sheet =
        row(text("A title"))
            + row()
            + row(text("y"), text("id"), text("ok"), text("when"), text("stay"))
            + row(
                "<c><f>1+1.5</f><v>2.5</v></c>",
                text("007"),
                "<c t='b'><v>1</v></c>",
                styled(DATE, "45322"),
                styled(DAYS_AS_UNIT, "3"))
            + row("<c t='e'><v>#N/A</v></c>", number("7"), "<c t='b'><v>0</v></c>")
            + row(number("1.1000000000000001"), text("8"), "<c/>", styled(DATE, "59"), number("4"));
    assertThat(content(TableReader.read(workbook(sheet))))
        .isEqualTo(
            "y=[2.5, NA, 1.1] id=['007', '7', '8'] ok=['TRUE', 'FALSE', NA] when=[2024-01-31, NA,"
                + " 1900-02-28] stay=[3, NA, 4]");
  }

  @Test
  void theSheetIsTheOneNamedOrTheFirstWithContent() throws IOException {
    Path file = workbook("", row(text("a")) + row(number("1")), row(text("b")) + row(number("2")));
    assertThat(content(TableReader.read(file))).isEqualTo("a=[1]");
    assertThat(content(TableReader.read(file, sheet("s2")))).isEqualTo("b=[2]");
    assertRefused(() -> TableReader.read(file, sheet("Data")), "no sheet", "[S0, S1, S2]");
  }

  @Test
  void aCoverSheetIsPassedOver() throws IOException {
    String cover = row(text("Wage survey")) + row(text("Year"), number("1975"));
    Path file = workbook(cover, row(text("a")) + row(number("1")) + row(number("2")));
    assertThat(content(TableReader.read(file))).isEqualTo("a=[1, 2]");
  }

  @Test
  void aDamagedOrEnormousWorkbookIsRefused() {
    assertRefused(() -> TableReader.read(workbook("<row><c")), "damaged");
    assertRefused(() -> TableReader.read(workbook(" ".repeat(51_000_000))), "more than 50 MB");
  }

  private static ReadSettings sheet(String name) {
    return new ReadSettings(null, null, null, name, null, null, Set.of(), Set.of());
  }

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(String value) {
    return styled("0", value);
  }

  private static String styled(String style, String value) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  private Path workbook(String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder tabs = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 0; i < sheets.length; i++) {
      tabs.append("<sheet name='S#' sheetId='#' r:id='r#'/>".replace("#", "" + i));
      links.append("<Relationship Id='r#' Target='s#.xml'/>".replace("#", "" + i));
      parts.put(
          "xl/s" + i + ".xml", "<worksheet><sheetData>" + sheets[i] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml'"
            + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook"
            + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + tabs
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[Red]0"
            + " \"days\"'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf"
            + " numFmtId='164'/></cellXfs></styleSheet>");
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return write(bytes.toByteArray());
  }
}
