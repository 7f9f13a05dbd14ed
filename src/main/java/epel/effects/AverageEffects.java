package epel.effects;

import epel.EpelException;
import epel.distribution.Sample;
import epel.fit.Analysis;
import epel.fit.NoRegression;
import epel.fit.UsedRows;
import epel.fit.UsedTable;
import epel.linalg.Vectors;
import epel.model.Prepared;
import epel.model.Regression;
import epel.report.Context;
import epel.task.Progress;
import epel.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Answers a {@link Question}: changes one variable in every row used, codes the rows again, and
 * averages what that does to the fitted response.
 */
public final class AverageEffects {
  private final Question question;
  private final UsedTable data;
  private final Conditions conditions;
  private final Contrasts contrasts;
  private final Sample posterior;
  private final Workers workers;
  private final Stacking quantiles;
  private final List<Effect> effects = new ArrayList<>();
  private final EffectWording wording;

  /**
   * Finds the effects.
   *
   * @throws EpelException if a variable that was named has none, or no variable has one
   */
  public AverageEffects(Analysis analysis, Sample posterior, Question question, Progress progress) {
    this.question = question;
    this.posterior = posterior;
    Prepared model = analysis.model();
    Regression regression =
        Stream.concat(Stream.of(model), model.parts().stream())
            .flatMap(part -> part.regression().stream())
            .findFirst()
            .orElseThrow(() -> NoRegression.refusal(model, "effects(...)"));
    quantiles = Stacking.of(model);
    workers = analysis.workers();
    wording = new EffectWording(regression, question);
    conditions = new Conditions(regression, question);
    List<Predictor> predictors = chosen(regression);
    data = UsedTable.of(regression, model.specification().data());
    conditions.settings.forEach(setting -> setting.requireDefined(data));
    double[] estimate =
        quantiles.block(analysis.likelihood().calibration().estimate().estimate(), 0);
    contrasts =
        new Contrasts(
            regression.link(), RowSampler.of(estimate, posterior, analysis.settings().seed()));
    for (Predictor predictor : predictors) {
      progress.report("Effects", (double) predictors.indexOf(predictor) / predictors.size());
      try {
        effects.addAll(effectsOf(predictor));
        wording.found(predictor);
      } catch (NoEffect undefined) {
        String reason = predictor.column() + " has no average effect. " + undefined.getMessage();
        if (!question.variables().isEmpty() || predictors.size() == 1) {
          throw new EpelException(reason, undefined);
        }
        wording.leftOut(reason);
      }
    }
    if (effects.isEmpty()) {
      throw wording.nothingToShow();
    }
  }

  /** The effects, by variable and then by value and group. */
  public List<Effect> effects() {
    return effects;
  }

  /** The fit's context, with what the effects are and any doubts about them. */
  public Context describe(Context fit) {
    return wording.addTo(fit).warning(conditions.warnings);
  }

  private List<Predictor> chosen(Regression regression) {
    List<String> all = Predictor.columnsOf(regression.frame());
    for (String name : question.variables()) {
      if (!all.contains(name)) {
        throw wording.unknown(name, all);
      }
    }
    List<Predictor> predictors =
        (question.variables().isEmpty() ? all : question.variables())
            .stream()
                .map(column -> Predictor.of(regression.frame(), column))
                // Going from level to level would undo the value that a factor is held at.
                .filter(
                    p -> p.levels().isEmpty() ? !question.pairwise() : !question.holds(p.column()))
                .toList();
    long count = 0;
    for (Predictor predictor : predictors) {
      long levels = Math.max(2, predictor.levels().size());
      count += question.pairwise() ? levels * (levels - 1) / 2 : levels - 1;
    }
    Conditions.requireRoom(
        count * quantiles.size() * conditions.groups.size() * conditions.settings.size());
    return predictors;
  }

  private List<Effect> effectsOf(Predictor predictor) {
    if (data.regression().columns().adjustment().stream()
        .anyMatch(taken -> taken.columns().contains(predictor.column()))) {
      throw new NoEffect(
          "It is also in the controls or the absorbed effects, whose part has no posterior.");
    }
    var found = new ArrayList<Effect>();
    for (Conditions.Setting setting : conditions.settings) {
      UsedTable table = setting.applyTo(data);
      List<List<Effect>> byLevel =
          predictor.levels().isEmpty()
              ? List.of(ofNumber(table, predictor))
              : ofLevels(table, predictor);
      int groups = conditions.groups.size();
      for (int k = 0; k < quantiles.size() * groups; k++) {
        int cell = k;
        List<Effect> own = byLevel.stream().map(inGroups -> inGroups.get(cell)).toList();
        List<String> labels =
            Stream.of(
                    quantiles.labels().get(k / groups),
                    setting.labels(),
                    conditions.groups.get(k % groups).labels())
                .flatMap(List::stream)
                .toList();
        String suffix = labels.isEmpty() ? "" : "[" + String.join(", ", labels) + "]";
        (question.pairwise() ? Effect.pairs(own, predictor.levels(), question.ratios()) : own)
            .forEach(effect -> found.add(effect.named(effect.name() + suffix)));
      }
    }
    return found;
  }

  private List<Effect> ofNumber(UsedTable table, Predictor predictor) {
    String name = predictor.column();
    UsedRows here = table.code();
    if (question.ratios()) {
      UsedRows more =
          NoEffect.unlessDefined(
              "One unit more", () -> Slopes.moved(table, name, x -> x + 1).code());
      return inGroups(name, group -> contrasts.ratio(more, here, group));
    }
    UsedRows slopes = slopesOf(table, here, predictor);
    if (isFlat(slopes)
        && (question.at().isEmpty() || isFlat(slopesOf(data, data.code(), predictor)))) {
      throw new NoEffect(
          "A small change in it leaves the terms as they are. Read their coefficients instead.");
    }
    return inGroups(name, group -> contrasts.slope(here, slopes, group));
  }

  private static UsedRows slopesOf(UsedTable table, UsedRows here, Predictor predictor) {
    return NoEffect.unlessDefined("A small change", () -> Slopes.of(table, here, predictor));
  }

  private static boolean isFlat(UsedRows slopes) {
    return Arrays.stream(slopes.design()).allMatch(column -> Vectors.maxAbs(column) == 0);
  }

  private List<List<Effect>> ofLevels(UsedTable table, Predictor predictor) {
    List<Predictor.Level> levels = predictor.levels();
    Function<Predictor.Level, UsedRows> coded =
        level ->
            NoEffect.unlessDefined(
                "Giving every row the level " + level.name(),
                () -> Conditions.likeRow(table, predictor.column(), level.row()).code());
    UsedRows baseline = coded.apply(levels.get(0));
    var found = new ArrayList<List<Effect>>();
    for (Predictor.Level level : levels.subList(1, levels.size())) {
      UsedRows other = coded.apply(level);
      found.add(
          inGroups(
              level.name(),
              group ->
                  question.ratios()
                      ? contrasts.ratio(other, baseline, group)
                      : contrasts.difference(other, baseline, group)));
    }
    return found;
  }

  private List<Effect> inGroups(String name, Function<Conditions.Group, Approximate> effect) {
    List<Approximate> functions = conditions.groups.stream().map(effect).toList();
    var found = new ArrayList<Effect>();
    for (int k = 0; k < quantiles.size(); k++) {
      for (Approximate function : functions) {
        found.add(Effect.of(name, quantiles.ofBlock(function, k), posterior, workers));
      }
    }
    return found;
  }
}
