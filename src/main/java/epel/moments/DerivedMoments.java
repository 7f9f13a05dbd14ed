package epel.moments;

import java.util.Optional;

/** A constraint function built on another, whose shape it shares unless it says otherwise. */
interface DerivedMoments extends MomentFunction {
  /** The function that this one is built on. */
  MomentFunction base();

  @Override
  default int units() {
    return base().units();
  }

  @Override
  default int rows() {
    return base().rows();
  }

  @Override
  default int parameters() {
    return base().parameters();
  }

  @Override
  default int constraints() {
    return base().constraints();
  }

  @Override
  default Optional<double[]> copies() {
    return base().copies();
  }

  @Override
  default Smoothness smoothness() {
    return base().smoothness();
  }
}
