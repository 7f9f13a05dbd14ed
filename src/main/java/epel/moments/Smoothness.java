package epel.moments;

/** How a constraint function depends on theta. The later, the rougher. */
public enum Smoothness {
  /** Differentiable, and its local shape is a guide to the posterior's. */
  SMOOTH,
  /** Differentiable, but with ripples finer than the posterior, as a smoothed step function has. */
  RIPPLED,
  /** It jumps, so derivatives say nothing. */
  STEPPED
}
