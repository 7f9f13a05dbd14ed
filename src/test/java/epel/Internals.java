package epel;

import epel.moments.MomentFunction;

/** Lets the benchmarks reach past the facade. */
public final class Internals {
  private Internals() {}

  public static MomentFunction moments(Model model) {
    return model.analysis().model().moments();
  }
}
