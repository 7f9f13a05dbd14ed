package epel.study;

import epel.EpelException;
import epel.Model;
import epel.notebook.ProgressBar;
import epel.task.Progress;
import epel.text.Wording;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Runs a plan replicate by replicate across its setups, so that stopping leaves it balanced. */
public final class Runner {
  private static final String SKIPPED =
      "The breastfeed setup is skipped, as its data are not distributed with EPEL. Give their file"
          + " to include it.";

  private final Plan plan;
  private final Store store;
  private final Map<Setup, Model> models;
  private final Progress progress;
  private final Consumer<String> log;
  private final int replicates;
  private final Map<Key, Measurement> finished = new HashMap<>();
  private final long start = System.nanoTime();

  private record Key(Rung rung, int replicate) {}

  private Runner(
      Plan plan, Map<Setup, Model> models, Store store, Progress progress, Consumer<String> log) {
    this.plan = plan;
    this.models = models;
    this.store = store;
    this.progress = progress;
    this.log = log;
    replicates = plan.brief() ? 1 : plan.replicates();
    store.earlier().forEach(run -> finished.put(new Key(run.rung(), run.replicate()), run));
  }

  /**
   * Runs what the plan's folder does not hold yet.
   *
   * @param log hears a line as each setup of each replicate ends
   */
  public static Findings run(Plan plan, Consumer<String> log) {
    if (plan.available().isEmpty()) {
      throw new EpelException("There is nothing to run. " + SKIPPED);
    }
    var models = new EnumMap<Setup, Model>(Setup.class);
    for (Setup setup : plan.available()) {
      models.put(setup, setup.model(plan.breastfeed()).threads(plan.threads()));
    }
    try (Store store = open(plan);
        var bar = ProgressBar.open("Study")) {
      return new Runner(plan, models, store, bar::update, log).run();
    }
  }

  private static Store open(Plan plan) {
    return plan.folder().<Store>map(at -> new FolderStore(at, plan.settings())).orElse(Store.NONE);
  }

  private Findings run() {
    var notes = new ArrayList<String>();
    if (models.size() < plan.setups().size()) {
      notes.add(SKIPPED);
      log.accept(SKIPPED);
    }
    if (!finished.isEmpty()) {
      log.accept("Resuming from " + Wording.count(finished.size(), "finished run") + ".");
    }
    int complete = 0;
    while (complete < replicates && finish(complete + 1)) {
      complete++;
    }
    if (complete < replicates) {
      notes.add(
          Wording.format(
              "The time limit came after %d of the %d replicates.", complete, replicates));
    }
    if (plan.brief()) {
      notes.add(
          "The property "
              + Plan.BRIEF_PROPERTY
              + " is set, so each method ran at its least effort.");
    }
    return new Findings(upTo(complete), plan.threads(), notes);
  }

  private List<Measurement> upTo(int complete) {
    var runs = new ArrayList<Measurement>();
    for (int replicate = 1; replicate <= complete; replicate++) {
      for (Setup setup : models.keySet()) {
        for (Rung rung : plan.rungs(setup)) {
          runs.add(Objects.requireNonNull(finished.get(new Key(rung, replicate))));
        }
      }
    }
    return runs;
  }

  /** Returns whether the replicate was completed in time. */
  private boolean finish(int replicate) {
    return models.keySet().stream().allMatch(setup -> finish(setup, replicate));
  }

  private boolean finish(Setup setup, int replicate) {
    List<Rung> missing =
        plan.rungs(setup).stream()
            .filter(rung -> !finished.containsKey(new Key(rung, replicate)))
            .toList();
    if (missing.isEmpty() || overdue(replicate)) {
      return missing.isEmpty();
    }
    double began = minutes();
    String stage = Wording.format("replicate %d of %d, %s", replicate, replicates, setup.title);
    progress.report(stage, share());
    Model model = Objects.requireNonNull(models.get(setup));
    var trial =
        new Trial(
            model, replicate, store.gold(setup, replicate, () -> Trial.gold(model, replicate)));
    for (Rung rung : missing) {
      if (overdue(replicate)) {
        return false;
      }
      Measurement run = trial.measure(rung);
      store.add(run);
      finished.put(new Key(rung, replicate), run);
      progress.report(stage, share());
    }
    log.accept(
        Wording.format(
            "Finished %s, in %.0f s (%.1f min so far).",
            stage, 60 * (minutes() - began), minutes()));
    return true;
  }

  private boolean overdue(int replicate) {
    return replicate > 1 && minutes() >= plan.minutes();
  }

  private double share() {
    int each = models.keySet().stream().mapToInt(setup -> plan.rungs(setup).size()).sum();
    return Math.max((double) finished.size() / each / replicates, minutes() / plan.minutes());
  }

  private double minutes() {
    return (System.nanoTime() - start) / 6e10;
  }
}
