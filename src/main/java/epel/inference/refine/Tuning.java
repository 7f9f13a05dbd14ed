package epel.inference.refine;

/**
 * The numbers that steer the default method on its way to a {@link Goal}, within an {@link
 * Allowance}. Judge a change by the solves and errors of the reference posteriors and the stress
 * test.
 */
record Tuning(
    Shortcut shortcut,
    Rounds rounds,
    Proposals proposals,
    Control control,
    Moves moves,
    Tail tail) {
  static final Tuning DEFAULT =
      new Tuning(
          Shortcut.DEFAULT,
          Rounds.DEFAULT,
          Proposals.DEFAULT,
          Control.DEFAULT,
          Moves.DEFAULT,
          Tail.DEFAULT);

  /** A number of draws that grows with the dimension, from a floor. */
  record Draws(int least, int perDimension) {
    int in(int dimension) {
      return Math.max(least, perDimension * dimension);
    }
  }

  /** When a checked normal is tried, and for how long. */
  record Shortcut(
      long costlyEntries,
      long hugeEntries,
      Draws first,
      Draws most,
      int topUps,
      double mostShortfall,
      double margin) {
    static final Shortcut DEFAULT =
        new Shortcut(
            // From this many entries in h, solves cost enough to be worth trying to do without.
            /* costlyEntries= */ 30_000,
            // From this many, the posterior is so nearly normal that half the first draws show it.
            /* hugeEntries= */ 4_000_000,
            /* first= */ new Draws(128, 8),
            // Past these, the refinement itself would soon be done.
            /* most= */ new Draws(1280, 48),
            // Where each solve is dear, adding to a near miss is cheaper than starting again.
            /* topUps= */ 2,
            // A normal that needs more than this many times the draws is better improved first.
            /* mostShortfall= */ 4,
            // Over the draws that should just pass, as that estimate is itself noisy.
            /* margin= */ 1.15);
  }

  /** How the pool grows: first under expectation propagation, and then under reweighting. */
  record Rounds(
      Draws first,
      Draws later,
      int mostToSettle,
      double settled,
      int firstCheck,
      int least,
      double mostGrowth,
      double leastSize) {
    static final Rounds DEFAULT =
        new Rounds(
            /* first= */ new Draws(256, 24),
            /* later= */ new Draws(512, 24),
            // Binds only under a large cap of the user's, which is better spent on reweighting.
            /* mostToSettle= */ 16,
            // A round that moves the normal further, as a divergence per parameter, is not the
            // last.
            /* settled= */ 0.05,
            // A smaller pool seldom holds the effective draws that a summary needs.
            /* firstCheck= */ 1024,
            /* least= */ 256,
            // For a round, as a share of the pool, while its proposals may still be improving.
            /* mostGrowth= */ 0.4,
            // Fewer effective draws than this describe no distribution.
            /* leastSize= */ 20);
  }

  /** What a round is drawn from. */
  record Proposals(double efficient, double tailStart, double drawsPerDimension, Mixture mixture) {
    static final Proposals DEFAULT =
        new Proposals(
            // A single proposal serves while this share of its draws is effective.
            /* efficient= */ 0.6,
            // In squared sds: from here a mixture is given more than the posterior's weight.
            /* tailStart= */ 3,
            // With fewer effective draws, the shape takes only a step towards the posterior.
            /* drawsPerDimension= */ 10,
            Mixture.DEFAULT);
  }

  /** The EM fit of a mixture to resampled points. */
  record Mixture(
      int mostComponents, int points, int iterations, double widening, double drawsPerDimension) {
    static final Mixture DEFAULT =
        new Mixture(
            /* mostComponents= */ 5,
            /* points= */ 1024,
            /* iterations= */ 3,
            // Over the root of the dimension, which costs the same share of the draws in any. Too
            // narrow does more harm than too wide, as it leaves a few far points great weights.
            /* widening= */ 0.35,
            // The effective draws that a component needs for each parameter of the model.
            /* drawsPerDimension= */ 30);
  }

  /** The tilt of the weights by control variates. */
  record Control(double drawsPerMoment, int rakings, double drawsPerDimension) {
    static final Control DEFAULT =
        new Control(
            // With fewer effective draws for each moment, the tilt adds more noise than it removes.
            /* drawsPerMoment= */ 5,
            // Tails and moments are mended in turn, as each disturbs the other.
            /* rakings= */ 3,
            // With fewer effective draws, the gradients' four variates for each cannot all be met.
            /* drawsPerDimension= */ 8);
  }

  /** The Markov chains that take over from reweighting. */
  record Moves(int chains, double mixed, double outOfReach) {
    static final Moves DEFAULT =
        new Moves(
            /* chains= */ 16,
            // The R-hat under which they need go no further.
            /* mixed= */ 1.04,
            // If they would need this many times the solves allowed, they stop with their warning.
            /* outOfReach= */ 3);
  }

  /** The proposals that follow the endogenous coefficients out over their {@link Plateau}. */
  record Tail(
      double slight,
      double negligible,
      double poorShare,
      int leastForGradients,
      double reach,
      int mostSteps,
      int leastSteps,
      double share,
      double evenShare,
      double tailStart,
      double widening) {
    static final Tail DEFAULT =
        new Tail(
            // A tail that adds this share to a variance moves an sd by about the shortcut's error.
            /* slight= */ 0.02,
            // One that adds less than this is left to the usual proposals.
            /* negligible= */ 1e-3,
            // So is the bulk, while more than this share of a pool is effective.
            /* poorShare= */ 0.5,
            // With so many parameters, a summary's draws are too few to control a normal's moments.
            /* leastForGradients= */ 24,
            // In sds: where a ray ends, if the prior has not ended it.
            /* reach= */ 1000,
            /* mostSteps= */ 20,
            // A cap on the solves that allows fewer would leave gaps along a ray.
            /* leastSteps= */ 6,
            // Of every round. The rest follow whatever the sections' normals have missed.
            /* share= */ 0.85,
            // Of those, the part that is dealt evenly, in case a section's mass is misjudged.
            /* evenShare= */ 0.05,
            // In squared sds: from here a section is given more than its mass.
            /* tailStart= */ 3,
            // Times the coefficients for each unit, by which a section outgrows its curvature.
            /* widening= */ 0.6);
  }
}
