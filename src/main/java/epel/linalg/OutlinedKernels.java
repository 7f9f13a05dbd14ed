package epel.linalg;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Objects;

/**
 * Calls other kernels through method handles, which the JIT cannot inline as they are not
 * constants. A vector loop inlined into a large caller can exhaust the inlining budget. It then
 * allocates every vector and runs many times slower, in some runs and not in others.
 */
final class OutlinedKernels implements Kernels {
  private final MethodHandle combine;
  private final MethodHandle project;
  private final MethodHandle multiply;
  private final MethodHandle exp;
  private final MethodHandle log;
  private final MethodHandle overOnePlus;
  private final MethodHandle scaleAndSummarise;
  private final MethodHandle sumDamped;
  private final MethodHandle damp;

  OutlinedKernels(Kernels target) throws ReflectiveOperationException {
    var handles = new HashMap<String, MethodHandle>();
    for (Method method : target.getClass().getMethods()) {
      if (method.getDeclaringClass() == target.getClass()) {
        handles.put(method.getName(), MethodHandles.lookup().unreflect(method).bindTo(target));
      }
    }
    combine = Objects.requireNonNull(handles.get("combine"));
    project = Objects.requireNonNull(handles.get("project"));
    multiply = Objects.requireNonNull(handles.get("multiply"));
    exp = Objects.requireNonNull(handles.get("exp"));
    log = Objects.requireNonNull(handles.get("log"));
    overOnePlus = Objects.requireNonNull(handles.get("overOnePlus"));
    scaleAndSummarise = Objects.requireNonNull(handles.get("scaleAndSummarise"));
    sumDamped = Objects.requireNonNull(handles.get("sumDamped"));
    damp = Objects.requireNonNull(handles.get("damp"));
  }

  @Override
  public void combine(double[][] columns, int count, double[] factors, double[] out) {
    try {
      combine.invokeExact(columns, count, factors, out);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void project(
      double[][] columns, int count, double[] weights, int from, int to, double[] out) {
    try {
      project.invokeExact(columns, count, weights, from, to, out);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void multiply(double[] a, double[] b, int from, int to, double[] out) {
    try {
      multiply.invokeExact(a, b, from, to, out);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void exp(double[] x) {
    try {
      exp.invokeExact(x);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void log(double[] x) {
    try {
      log.invokeExact(x);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void overOnePlus(double[] numerators, double[] x) {
    try {
      overOnePlus.invokeExact(numerators, x);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void scaleAndSummarise(double[] u, double[] factors, double[] out) {
    try {
      scaleAndSummarise.invokeExact(u, factors, out);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void sumDamped(double[] u, double step, double[] out) {
    try {
      sumDamped.invokeExact(u, step, out);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void damp(double[] u, double step, double[] ratios, double[] scale, double[] out) {
    try {
      damp.invokeExact(u, step, ratios, scale, out);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  /** The kernels declare no checked exception. */
  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
