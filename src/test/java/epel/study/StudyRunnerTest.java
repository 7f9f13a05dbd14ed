package epel.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epel.Accuracy;
import epel.Datasets;
import epel.Epel;
import epel.EpelException;
import epel.Inference;
import epel.Internals;
import epel.ReferenceCase;
import epel.study.Plan.Rung;
import epel.study.RunStore.Measurement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StudyRunnerTest {
  @TempDir Path folder;
  private final List<String> log = new ArrayList<>();

  private Plan plan(int replicates, double minutes, boolean brief, Setup... setups) {
    return new Plan(
        List.of(setups), replicates, minutes, 1, Optional.empty(), Optional.of(folder), brief);
  }

  private static List<String> withoutTimes(List<String> lines) {
    return lines.stream().map(line -> line.replaceFirst(",\\d+\\.\\d+,", ",")).toList();
  }

  @Test
  void resumesWithTheSameCountsAndSaysWhatItSkipped() throws IOException {
    Plan plan = plan(1, 60, true, Setup.ORINGS, Setup.BREASTFEED);
    Findings findings = StudyRunner.run(plan, Internals::experiment, log::add);
    assertThat(findings.document().rows()).extracting(List::size).containsExactly(10);
    assertThat(findings.document().notes()).contains(log.get(0));
    assertThat(log.get(0)).contains("breastfeed setup is skipped");
    assertThat(findings.figure().panels()).hasSize(1);

    Path file = folder.resolve("runs.csv");
    List<String> whole = Files.readAllLines(file);
    List<String> kept = whole.subList(0, whole.size() - 2);
    Files.writeString(file, String.join("\n", kept) + "\norings,1,adap");
    StudyRunner.run(plan, Internals::experiment, log::add);
    List<String> resumed = Files.readAllLines(file);
    assertThat(resumed.subList(0, kept.size())).isEqualTo(kept);
    assertThat(withoutTimes(resumed)).isEqualTo(withoutTimes(whole));
  }

  @Test
  void aReleasedFolderReportsUnchangedAndItsRunsStayMarkedWhenItIsExtended() throws IOException {
    Plan plan = plan(1, 60, true, Setup.ORINGS);
    String released =
        FolderStoreTest.versionOne()
            .replace("Java=17", "Java=" + plan.settings().get("Java"))
            .replace("solver=tuned", "solver=" + plan.settings().get("solver"));
    Path file = Files.writeString(folder.resolve("runs.csv"), released);
    var report = StudyRunner.run(plan, Internals::experiment, log::add).document();
    assertThat(report.numbers().doubleColumn("seconds").asList()).contains(1.600384);
    assertThat(report.notes())
        .anyMatch(note -> note.startsWith("9 of the 9 runs were timed with another"));
    assertThat(file).hasContent(released);

    Files.writeString(file, released.replaceFirst("orings,1,laplace.*\n", ""));
    for (int sitting = 0; sitting < 2; sitting++) {
      assertThat(StudyRunner.run(plan, Internals::experiment, log::add).document().notes())
          .anyMatch(note -> note.startsWith("8 of the 9 runs"));
    }
  }

  @Test
  void aTimeLimitReportsOnlyTheReplicatesThatEverySetupCompleted() {
    Plan plan = plan(5, 1e-12, false, Setup.ORINGS, Setup.LINEAR2);
    try (var store = new FolderStore(folder, plan.settings())) {
      for (int replicate = 1; replicate <= 3; replicate++) {
        for (Setup setup : plan.setups().subList(0, replicate == 3 ? 1 : 2)) {
          for (Rung rung : plan.rungs(setup)) {
            store.add(new Measurement(rung, replicate, 1, 100 * replicate));
          }
        }
      }
    }
    Findings findings = StudyRunner.run(plan, Internals::experiment, log::add);
    assertThat(findings.replicates()).isEqualTo(2);
    assertThat(findings.document().numbers().doubleColumn("median").asList()).containsOnly(150.0);
    assertThat(findings.document().notes()).singleElement().asString().contains("2 of the 5");
  }

  @ParameterizedTest
  @EnumSource(names = "BREASTFEED", mode = EnumSource.Mode.EXCLUDE)
  void aSetupIsItsReferenceModel(Setup setup) {
    var truth = ReferenceCase.valueOf(setup.name()).answers();
    double[] mode = Internals.model(setup, Optional.empty()).fit(Inference.laplace()).mean();
    assertThat(Accuracy.worst(mode, truth.mode(), truth.sd())).isLessThan(0.01);
  }

  @Test
  void goldDrawsAreFreshAndDistinctAndFromThePosterior() {
    Experiment orings = Internals.experiment(Setup.ORINGS);
    double[][] gold = orings.gold(1);
    var truth = ReferenceCase.ORINGS.answers();
    double[] slopes = Arrays.stream(gold).mapToDouble(row -> row[1]).toArray();
    assertThat(slopes).doesNotHaveDuplicates().doesNotContain(orings.gold(2)[0][1]);
    assertThat(Arrays.stream(slopes).filter(b -> b < truth.median()[1]).count())
        .isBetween(450L, 550L);
    assertThat(Arrays.stream(slopes).filter(b -> b < truth.lower()[1]).count()).isBetween(10L, 42L);
  }

  @Test
  void namesABadSetting() {
    assertThatThrownBy(() -> Epel.study().setups("o-ring")).hasMessageContaining("orings, linear2");
    assertThatThrownBy(() -> Epel.study().replicates(0)).hasMessageContaining("replicates");
    assertThatThrownBy(() -> Epel.study().minutes(0)).hasMessageContaining("minutes");
    assertThatThrownBy(Epel.study().setups("breastfeed")::run).hasMessageContaining("their file");
    assertThatThrownBy(() -> Internals.model(Setup.BREASTFEED, Optional.of(Datasets.mroz())))
        .isInstanceOf(EpelException.class);
  }
}
