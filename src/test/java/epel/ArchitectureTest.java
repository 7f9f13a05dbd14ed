package epel;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("epel");
  private static final String[] CORE =
      packages("linalg moments likelihood diagnostics inference classical");

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" ", -1)).map(name -> "epel." + name).toArray(String[]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "text, text",
    "linalg, text",
    "data, text",
    "formula, text formula.syntax formula.columns",
    "plot, text plot.layout plot.shapes",
    "notebook, text plot",
    "report, text notebook",
    "moments, text linalg",
    "likelihood, text linalg moments",
    "diagnostics, text linalg",
    "inference, text linalg moments likelihood diagnostics task distribution moments.estimate",
    "classical, text linalg moments likelihood inference task distribution moments.estimate",
    "model, text linalg formula formula.columns formula.frame moments moments.estimate"
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
    noClasses()
        .that()
        .resideInAPackage("epel." + name)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("epel..")
                .and(not(resideInAnyPackage(packages(name + " " + allowed))))
                .and(not(equivalentTo(EpelException.class))))
        .check(CLASSES);
  }

  @Test
  void theFacadeKnowsNothingOfWhatSitsOnIt() {
    noClasses()
        .that()
        .resideInAPackage("epel")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("kernel cli validation"))
        .check(CLASSES);
    slices()
        .matching("epel.(*)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(alwaysTrue(), resideInAnyPackage("epel"))
        .check(CLASSES);
  }

  @Test
  void theCoreNeverSeesATableAChartOrAConsole() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tech.tablesaw..", "org.knowm..", "java.awt..")
        .check(CLASSES);
    noClasses().that().resideInAnyPackage(CORE).should(ACCESS_STANDARD_STREAMS).check(CLASSES);
  }

  @Test
  void thePublicApiExposesNoInternalType() {
    List<String> exposed =
        CLASSES.stream()
            .filter(
                type ->
                    type.getPackageName().equals("epel")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(
                type ->
                    Stream.concat(
                        type.getRawInterfaces().stream(),
                        type.getMembers().stream()
                            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                            .flatMap(member -> member.getAllInvolvedRawTypes().stream())))
            .map(JavaClass::getPackageName)
            .distinct()
            .toList();
    assertThat(exposed)
        .contains("epel")
        .noneMatch(name -> name.startsWith("epel.") || name.startsWith("org.ejml"));
  }
}
