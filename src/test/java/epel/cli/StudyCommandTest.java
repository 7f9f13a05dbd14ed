package epel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epel.study.Plan;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
  @TempDir Path folder;
  private final StringWriter output = new StringWriter();

  private int study(String threads) {
    var screen = new PrintWriter(output, true);
    System.setProperty(Plan.BRIEF_PROPERTY, "true");
    try {
      return Main.commandLine()
          .setOut(screen)
          .setErr(screen)
          .execute("study", "--out", folder.toString(), "--setups", "orings", "--threads", threads);
    } finally {
      System.clearProperty(Plan.BRIEF_PROPERTY);
    }
  }

  @Test
  void writesTheTableAndTheChartThenResumesOrRefuses() {
    assertThat(study("1")).isZero();
    assertThat(output.toString()).contains("Finished replicate 1 of 1, O-rings");
    assertThat(folder.resolve("study.md")).content().contains("| O-rings | (");
    assertThat(folder.resolve("study.png")).isNotEmptyFile();
    assertThat(study("1")).isZero();
    assertThat(output.toString()).contains("Resuming from 9 finished runs");
    assertThat(study("2")).isOne();
    assertThat(output.toString()).contains("had threads = 1");
  }
}
