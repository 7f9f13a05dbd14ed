package epel.effects;

import epel.EpelException;
import epel.distribution.Sample;
import epel.fit.Analysis;
import epel.fit.UsedRows;
import epel.fit.UsedTable;
import epel.linalg.Vectors;
import epel.model.Regression;
import epel.report.Context;
import epel.task.Progress;
import epel.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Answers a {@link Question}: changes one variable in every row used, codes the rows again, and
 * averages what that does to the fitted response.
 */
public final class AverageEffects {
  private static final int DRAWS_PER_TASK = 256;

  private final Question question;
  private final UsedTable data;
  private final Conditions conditions;
  private final Contrasts contrasts;
  private final Sample posterior;
  private final Workers workers;
  private final List<Effect> effects = new ArrayList<>();
  private final EffectWording wording;

  /**
   * Finds the effects.
   *
   * @throws EpelException if a variable that was named has none, or no variable has one
   */
  public AverageEffects(
      Analysis analysis,
      Regression regression,
      Sample posterior,
      Question question,
      Progress progress) {
    this.question = question;
    this.posterior = posterior;
    workers = analysis.workers();
    wording = new EffectWording(regression, question);
    conditions = new Conditions(regression, question);
    List<Predictor> predictors = chosen(regression);
    data = UsedTable.of(regression, analysis.model().specification().data());
    conditions.settings.forEach(setting -> setting.requireDefined(data));
    double[] estimate = analysis.likelihood().calibration().estimate().estimate();
    contrasts =
        new Contrasts(
            regression.link(), RowSampler.of(estimate, posterior, analysis.settings().seed()));
    for (Predictor predictor : predictors) {
      progress.report("Effects", (double) predictors.indexOf(predictor) / predictors.size());
      try {
        effects.addAll(effectsOf(predictor));
        wording.found(predictor);
      } catch (Undefined undefined) {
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
    Conditions.requireRoom(count * conditions.groups.size() * conditions.settings.size());
    return predictors;
  }

  private List<Effect> effectsOf(Predictor predictor) {
    var found = new ArrayList<Effect>();
    for (Conditions.Setting setting : conditions.settings) {
      UsedTable table = setting.applyTo(data);
      List<List<Effect>> byLevel =
          predictor.levels().isEmpty()
              ? List.of(ofNumber(table, predictor))
              : ofLevels(table, predictor);
      for (int g = 0; g < conditions.groups.size(); g++) {
        int group = g;
        List<Effect> own = byLevel.stream().map(inGroups -> inGroups.get(group)).toList();
        List<String> labels =
            Stream.concat(setting.labels().stream(), conditions.groups.get(g).labels().stream())
                .toList();
        String suffix = labels.isEmpty() ? "" : "[" + String.join(", ", labels) + "]";
        (question.pairwise() ? pairs(own, predictor) : own)
            .forEach(effect -> found.add(effect.named(effect.name() + suffix)));
      }
    }
    if (found.stream().allMatch(effect -> isNone(effect.draws()))) {
      throw new Undefined(
          "A small change in it leaves the terms as they are. Read their coefficients instead.");
    }
    return found;
  }

  private boolean isNone(double[] draws) {
    return conditions.groups.size() * conditions.settings.size() == 1 && Vectors.maxAbs(draws) == 0;
  }

  private List<Effect> ofNumber(UsedTable table, Predictor predictor) {
    String name = predictor.column();
    UsedRows here = table.code();
    if (question.ratios()) {
      UsedRows more = defined("One unit more", () -> Slopes.moved(table, name, x -> x + 1).code());
      return inGroups(name, group -> contrasts.ratio(more, here, group));
    }
    UsedRows slopes = defined("A small change", () -> Slopes.of(table, here, predictor));
    return inGroups(name, group -> contrasts.slope(here, slopes, group));
  }

  private List<List<Effect>> ofLevels(UsedTable table, Predictor predictor) {
    List<Predictor.Level> levels = predictor.levels();
    Function<Predictor.Level, UsedRows> coded =
        level ->
            defined(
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

  /** Each later level against each earlier one, from their effects against the baseline. */
  private List<Effect> pairs(List<Effect> fromBaseline, Predictor predictor) {
    var pairs = new ArrayList<Effect>();
    for (int earlier = 0; earlier < fromBaseline.size(); earlier++) {
      String against = (question.ratios() ? " / " : " - ") + predictor.levels().get(earlier).name();
      for (Effect later : fromBaseline.subList(earlier, fromBaseline.size())) {
        Effect pair =
            earlier == 0 ? later : later.against(fromBaseline.get(earlier - 1), question.ratios());
        pairs.add(pair.named(later.name() + against));
      }
    }
    return pairs;
  }

  private List<Effect> inGroups(
      String name, Function<Conditions.Group, ToDoubleFunction<double[]>> effect) {
    return conditions.groups.stream().map(effect).map(f -> new Effect(name, f, draws(f))).toList();
  }

  private double[] draws(ToDoubleFunction<double[]> function) {
    double[] values = new double[posterior.size()];
    workers.forEach(
        (values.length - 1) / DRAWS_PER_TASK + 1,
        (worker, task) -> {
          int end = Math.min(values.length, (task + 1) * DRAWS_PER_TASK);
          for (int i = task * DRAWS_PER_TASK; i < end; i++) {
            values[i] = function.applyAsDouble(Vectors.row(posterior.columns(), i));
          }
        });
    return values;
  }

  private static UsedRows defined(String change, Supplier<UsedRows> coding) {
    try {
      return coding.get();
    } catch (EpelException failure) {
      // The mend that follows the first sentence is for the user's own rows.
      String fault = String.valueOf(failure.getMessage()).split(" in row |\\. ", -1)[0];
      throw new Undefined(change + " cannot be coded in some rows (" + fault + ").");
    }
  }

  /** One variable has no effect to report, which need not stop the others. */
  private static final class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undefined(String reason) {
      super(reason);
    }
  }
}
