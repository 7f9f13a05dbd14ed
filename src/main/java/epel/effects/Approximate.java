package epel.effects;

/** A function of theta that has a quick form for the posterior's many draws, and a finer one. */
interface Approximate {
  /** The value; fine for the few points of a calibrated interval, which may lie past the draws. */
  double at(double[] theta, boolean fine);
}
