package epel.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epel.EpelException;
import epel.study.Plan.Rung;
import epel.study.RunStore.Measurement;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderStoreTest {
  private static final Map<String, String> SETTINGS = Map.of("threads", "1");
  private static final Measurement RUN =
      new Measurement(new Rung(Setup.GEE, Contender.ADAPTED_HMC, 3), 2, 0.25, 496);

  @TempDir Path folder;

  static String versionOne() throws IOException {
    try (InputStream in = FolderStoreTest.class.getResourceAsStream("runs-format-1.csv")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("runs.csv"), text);
  }

  private List<Measurement> reopen() {
    try (var store = new FolderStore(folder, SETTINGS)) {
      return store.earlier();
    }
  }

  private void assertRefusedAndLeftAlone(String text, String cause) throws IOException {
    Path file = write(text);
    assertThatThrownBy(this::reopen).isInstanceOf(EpelException.class).hasMessageContaining(cause);
    assertThat(file).hasContent(text);
  }

  @Test
  void opensFormatOne() throws IOException {
    write(versionOne());
    assertThat(reopen())
        .hasSize(9)
        .contains(new Measurement(new Rung(Setup.ORINGS, Contender.SKEWED, 0), 1, 0.195812, 448));
  }

  @Test
  void aKillAtAnyByteLosesOnlyTheLineBeingWritten() throws IOException {
    String whole = versionOne();
    for (int length = 0; length <= whole.length(); length += 7) {
      String torn = whole.substring(0, length);
      long finished =
          torn.substring(0, torn.lastIndexOf('\n') + 1)
              .lines()
              .filter(line -> line.startsWith("orings,"))
              .count();
      write(torn);
      try (var store = new FolderStore(folder, SETTINGS)) {
        store.add(RUN);
      }
      assertThat(reopen()).hasSize((int) finished + 1).endsWith(RUN);
    }
  }

  @Test
  void refusesWhatItCannotAddTo() throws IOException {
    String good = versionOne();
    assertRefusedAndLeftAlone(good.replace("threads=1", "threads=2"), "threads = 2");
    assertRefusedAndLeftAlone(good.replace("format 1", "format 2"), "does not read");
    assertRefusedAndLeftAlone(good.replace(",448", ",x"), "Line 9");
    assertRefusedAndLeftAlone("runner,time", "not a study's file");
  }

  @Test
  void servesOneStudyAtATime() {
    try (var first = new FolderStore(folder, SETTINGS)) {
      assertThatThrownBy(this::reopen).hasMessageContaining("Another study");
      first.add(RUN);
    }
    assertThat(reopen()).containsExactly(RUN);
  }

  @Test
  void keepsEachReplicatesGoldDrawsExactly() {
    double[][] draws = new double[Experiment.DRAWS][2];
    draws[7] = new double[] {Math.PI, -1e-9};
    try (var store = new FolderStore(folder, SETTINGS)) {
      assertThat(store.gold(Setup.ORINGS, 1, () -> draws)).isSameAs(draws);
      assertThat(store.gold(Setup.ORINGS, 1, () -> new double[0][])).isDeepEqualTo(draws);
      assertThat(store.gold(Setup.ORINGS, 2, () -> new double[0][])).isEmpty();
    }
  }
}
