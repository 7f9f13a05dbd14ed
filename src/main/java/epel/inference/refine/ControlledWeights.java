package epel.inference.refine;

import java.util.List;

/** The pool's weights for the exact posterior, tilted so that some known errors vanish. */
sealed interface ControlledWeights permits NormalControl, GradientControl {
  /** What is reported of each parameter. */
  enum Summary {
    MEAN,
    SD,
    LOWER,
    UPPER;

    boolean isLimit() {
      return this == LOWER || this == UPPER;
    }
  }

  /** The importance weights. */
  double[] plain();

  /** The same, tilted. */
  double[] weights();

  /** The independent draws that it is worth, for what the control does not help. */
  double effectiveSize();

  /** Each parameter at the pool's points. */
  List<Standardised> parameters();

  /** Writes each point's part in a summary's error, less what the control takes out. */
  void writeErrorTerms(int parameter, Summary summary, double[] terms);

  /** A relative change of a weight, cut so that the weight stays positive. */
  static double limited(double tilt) {
    return Math.max(-0.9, Math.min(0.9, tilt));
  }
}
