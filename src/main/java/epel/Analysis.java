package epel;

import epel.inference.Problem;
import epel.inference.Run;
import epel.inference.Settings;
import epel.inference.Workers;
import epel.model.JointPrior;
import epel.model.Prepared;
import epel.model.Priors;
import epel.notebook.ProgressBar;
import epel.report.Context;
import java.util.function.Function;

/** A likelihood with its prior and its seed: all that a method needs. */
record Analysis(Likelihood likelihood, JointPrior prior, Settings settings) {
  Analysis(Likelihood likelihood, Priors priors, Settings settings) {
    this(likelihood, new JointPrior(likelihood.model(), priors), settings);
  }

  Prepared model() {
    return likelihood.model();
  }

  Problem problem() {
    return prior.problem();
  }

  Workers workers() {
    return new Workers(settings.threads());
  }

  Context context() {
    return likelihood.context().withBefore("Prior", prior.description());
  }

  /** Does some work on a fresh run, under a progress bar. */
  <T> T run(String title, Function<Run, T> work) {
    try (var bar = ProgressBar.open(title)) {
      return work.apply(new Run(problem(), settings, bar::update));
    }
  }
}
