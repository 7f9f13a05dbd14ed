package epel.model;

import epel.text.Digits;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/** A prior as the user chose it, before it is tied to coefficients. Its text is for summaries. */
public sealed interface PriorChoice {
  /** Independent normals. */
  record Normal(double mean, double sd) implements PriorChoice {
    @Override
    public String toString() {
      return "normal(mean " + Digits.exact(mean) + ", sd " + Digits.exact(sd) + ")";
    }
  }

  /** Independent Student t's. */
  record StudentT(double df, double location, double scale) implements PriorChoice {
    @Override
    public String toString() {
      return "Student t(df %s, location %s, scale %s)"
          .formatted(Digits.exact(df), Digits.exact(location), Digits.exact(scale));
    }
  }

  /** Independent uniforms. */
  record Uniform(double lower, double upper) implements PriorChoice {
    @Override
    public String toString() {
      return "uniform(" + Digits.exact(lower) + ", " + Digits.exact(upper) + ")";
    }
  }

  /** A joint normal, with the lower triangular root of its covariance. */
  record JointNormal(double[] mean, DMatrixRMaj root) implements PriorChoice {
    @Override
    public String toString() {
      return "multivariate normal";
    }
  }

  /** A joint log density, up to a constant. */
  record Custom(ToDoubleFunction<double[]> logDensity) implements PriorChoice {
    @Override
    public String toString() {
      return "custom density";
    }
  }
}
