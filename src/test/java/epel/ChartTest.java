package epel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import epel.notebook.Display;
import epel.plot.DataPlot;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ChartTest {
  private final Chart chart = new Chart(DataPlot.histogram("wage", new double[] {1, 2, 2, 3}));

  @TempDir Path folder;

  @Test
  void savesAPngAndMakesItsFolder() throws IOException {
    Path file = chart.save(folder.resolve("new/wage.PNG").toString());
    assertThat(file).hasBinaryContent(chart.png());
    assertThat(ImageIO.read(file.toFile()).getWidth()).isEqualTo(900);
  }

  @Test
  void neverWritesOverData() throws IOException {
    Path data = Files.writeString(folder.resolve("wages.csv"), "wage");
    assertThatThrownBy(() -> chart.save(data)).hasMessageContaining("must end in .png");
    assertThatThrownBy(() -> chart.save(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> chart.save(data.resolve("a.png")))
        .isInstanceOf(EpelException.class)
        .hasMessageContaining("cannot be saved");
    assertThat(data).hasContent("wage");
  }

  @Test
  void aNewTitleLeavesTheOriginalAlone() {
    Chart renamed = chart.title("Wages");
    assertThat(renamed.xchart().getTitle()).isEqualTo("Wages");
    assertThat(chart).hasToString("Chart: Histogram of wage");
    assertThat(renamed.title("Histogram of wage").png()).isEqualTo(chart.png());
  }

  @Test
  void inAHeadlessJShellItsTextIsThePathOfOneSavedImage() throws IOException {
    System.setProperty(Display.JSHELL_PROPERTY, "true");
    try {
      Path file = Path.of(chart.toString());
      assertThat(file).hasBinaryContent(chart.png());
      assertThat(chart).hasToString(file.toString());
      Files.delete(file);
    } finally {
      System.clearProperty(Display.JSHELL_PROPERTY);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withNoFontTheErrorSaysWhatToInstall() throws IOException, InterruptedException {
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.awt.headless=true",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Render.class.getName());
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    Process process = java.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    // Some JDKs bring a font of their own. Only Java's word for that excuses the error.
    assumeFalse(output.contains(Render.HAS_FONT));
    assertThat(output).contains("EpelException: Charts need a font", "fonts-dejavu-core");
  }

  static final class Render {
    static final String HAS_FONT = "Java found a font.";

    private Render() {}

    public static void main(String[] args) {
      try {
        new ChartTest().chart.png();
      } finally {
        if (canDrawText()) {
          System.out.println(HAS_FONT);
        }
      }
    }

    private static boolean canDrawText() {
      try {
        var context = new FontRenderContext(null, true, true);
        return new Font(Font.SANS_SERIF, Font.PLAIN, 12).getStringBounds("0", context).getWidth()
            > 0;
      } catch (RuntimeException | InternalError | LinkageError noFont) {
        return false;
      }
    }
  }
}
