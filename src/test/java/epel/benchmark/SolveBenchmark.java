package epel.benchmark;

import epel.Fit;
import epel.Internals;
import epel.ReferenceCase;
import epel.likelihood.ElSolver;
import epel.likelihood.EmpiricalLikelihood;
import epel.linalg.KernelChoice;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One solve, h and the log ratio included, at each of some posterior draws in turn. */
@State(Scope.Thread)
public class SolveBenchmark {
  static final int POINTS = 64;

  @Param public ReferenceCase example;

  private ElSolver solver;
  private double[][] points;
  private int next;

  static double[][] points(Fit fit) {
    return Internals.firstDraws(fit, POINTS);
  }

  @Setup
  public void prepare() throws InterruptedException {
    var unused = KernelChoice.awaitVectors();
    Fit fit = example.model().fit();
    points = points(fit);
    solver = new EmpiricalLikelihood(Internals.moments(example.model())).solverNear(fit.mean());
  }

  @Benchmark
  public double solve() {
    next = (next + 1) % POINTS;
    solver.solve(points[next]);
    return solver.logRatio();
  }
}
