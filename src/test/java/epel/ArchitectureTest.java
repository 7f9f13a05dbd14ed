package epel;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import epel.model.Equations;
import epel.model.Instruments;
import epel.model.Prepared;
import epel.model.Regression;
import epel.model.RegressionColumns;
import epel.moments.LinkFunction;
import epel.moments.ResponseFamily;
import epel.moments.Score;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("epel");
  private static final String[] CORE =
      Stream.of(
              "task linalg distribution moments likelihood diagnostics inference classical"
                  .split(" ", -1))
          .map(name -> "epel." + name + "..")
          .toArray(String[]::new);

  /**
   * Every package, from the bottom up, with those that it may use besides {@code text}. It may also
   * use whatever they may. The facade is written as a dot.
   */
  private static final String ARROWS =
      """
      text:
      task:
      linalg:
      data:
      formula.syntax:
      formula.columns: formula.syntax data
      formula.basis: formula.syntax
      formula: formula.columns
      formula.frame: formula formula.basis
      plot.layout:
      plot.shapes: plot.layout
      plot: plot.shapes
      notebook: plot
      report: notebook formula.columns
      diagnostics: linalg
      distribution: linalg task
      moments: linalg task
      moments.estimate: moments
      likelihood: moments
      inference: distribution likelihood moments.estimate
      inference.ep: inference
      inference.mcmc: inference diagnostics
      inference.variational: inference
      inference.refine: inference.ep inference.mcmc
      classical: inference
      model: formula.frame moments.estimate task
      model.prior: model inference
      model.symbolic: model
      model.custom: model.symbolic classical
      model.absorb: model
      model.gee: model
      model.regression: model.custom model.absorb model.gee
      calibration: model classical
      model.checks: model.prior calibration
      fit: model.regression model.checks inference.refine report data
      effects: fit
      chart: fit
      study: diagnostics report task
      .: effects chart study inference.variational
      validation: .
      kernel: .
      course: kernel
      cli: course validation
      """;

  /** Built in order, so a row can name only earlier ones, and there can be no cycle. */
  private static Map<String, Set<String>> allowed() {
    var allowed = new LinkedHashMap<String, Set<String>>();
    for (String row : ARROWS.lines().toList()) {
      List<String> names =
          Stream.of(row.split(":? |:", -1))
              .filter(name -> !name.isEmpty())
              .map(name -> name.equals(".") ? "epel" : "epel." + name)
              .toList();
      var reach = new TreeSet<>(List.of(names.get(0), "epel.text"));
      names.stream().skip(1).forEach(below -> reach.addAll(allowed.get(below)));
      allowed.put(names.get(0), reach);
    }
    return allowed;
  }

  @Test
  void everyPackageUsesOnlyThoseBelowIt() {
    Map<String, Set<String>> allowed = allowed();
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(allowed.keySet());
    allowed.forEach(
        (name, below) ->
            noClasses()
                .that()
                .resideInAPackage(name)
                .should()
                .dependOnClassesThat(
                    resideInAnyPackage("epel..")
                        .and(not(resideInAnyPackage(below.toArray(String[]::new))))
                        .and(not(equivalentTo(EpelException.class))))
                .check(CLASSES));
  }

  /** A question sees a model through its fitted response, its blocks, its units and its step. */
  @Test
  void noQuestionKnowsTheKindOfModel() {
    var questions =
        resideInAnyPackage(
                "epel.fit", "epel.effects", "epel.chart", "epel.calibration", "epel.classical")
            .or(
                belongToAnyOf(
                    Fit.class,
                    FitPlots.class,
                    Posterior.class,
                    Plots.class,
                    Effects.class,
                    Estimate.class,
                    Calibrated.class,
                    CalibratedPlots.class,
                    Comparison.class));
    var kinds =
        belongToAnyOf(
                Equations.class,
                LinkFunction.class,
                ResponseFamily.class,
                Score.class,
                Regression.class,
                RegressionColumns.class,
                Instruments.class)
            .and(not(equivalentTo(Equations.Traits.class)))
            .and(not(equivalentTo(ResponseFamily.Variance.class)));
    noClasses()
        .that(questions)
        .should()
        .dependOnClassesThat(
            kinds.or(
                resideInAnyPackage("epel.model.absorb", "epel.model.gee", "epel.model.custom")))
        .orShould()
        .accessTargetWhere(
            target(nameMatching("own|regressions?|instruments"))
                .and(targetOwner(equivalentTo(Prepared.class))))
        .orShould()
        .accessTargetWhere(target(nameMatching("equations")))
        .check(CLASSES);
  }

  /** So a new family is its constant, and that of the public enum. */
  @Test
  void onlyTheFacadeAndTheEquationsNameAFamily() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(
            Epel.class,
            Family.class,
            ResponseFamily.class,
            Equations.Quantiles.class,
            Equations.Categories.class,
            Equations.Treatment.class,
            Equations.Own.class)
        .should()
        .accessFieldWhere(
            target(nameMatching("[A-Z_]+")).and(targetOwner(equivalentTo(ResponseFamily.class))))
        .check(CLASSES);
  }

  @Test
  void noTwoFilesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void specialFunctionsComeFromOneLibrary() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.hipparchus.special..", "org.hipparchus.distribution..")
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
