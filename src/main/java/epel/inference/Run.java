package epel.inference;

import epel.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One method's run on one problem: its threads, their solvers and its random stream. It belongs to
 * the thread that made it, and results must not keep it, as its workspaces are as long as the data.
 */
public final class Run {
  private static final double TOLERABLE_FAILURES = 0.01;

  private final Problem problem;
  private final Coordinates coordinates;
  private final Settings settings;
  private final Progress progress;
  private final Workers workers;
  private final Randomness random;
  private final Map<Integer, Probe> probes = new ConcurrentHashMap<>();

  /** Work on one index, with a probe that no other task is using. */
  public interface Task {
    /** Does the task with this index. */
    void run(Probe probe, int index);
  }

  /** Prepares a run. */
  public Run(Problem problem, Settings settings, Progress progress) {
    this.problem = problem;
    this.coordinates = Coordinates.of(problem);
    this.settings = settings;
    this.progress = progress;
    this.workers = new Workers(settings.threads());
    this.random = new Randomness(settings.seed());
  }

  /** The problem. */
  public Problem problem() {
    return problem;
  }

  /** The coordinates that probes take. */
  public Coordinates coordinates() {
    return coordinates;
  }

  /** The seed and the thread count. */
  public Settings settings() {
    return settings;
  }

  /** Where to report. */
  public Progress progress() {
    return progress;
  }

  /** The threads, for work that needs no solve. */
  public Workers workers() {
    return workers;
  }

  /** The number of parameters. */
  public int dimension() {
    return coordinates.dimension();
  }

  /** A new random stream. Call it from the run's own thread. */
  public Randomness newStream() {
    return random.split();
  }

  /** The probe of the run's own thread. */
  public Probe probe() {
    return probe(0);
  }

  private Probe probe(int worker) {
    return probes.computeIfAbsent(worker, unused -> new Probe(problem, coordinates, workers));
  }

  /** Runs tasks 0 to {@code count - 1} on all threads. */
  public void forEach(int count, Task task) {
    workers.forEach(count, (worker, index) -> task.run(probe(worker), index));
  }

  /** The same, reporting the share that is done as the named stage. */
  public void forEach(String stage, int count, Task task) {
    var done = new AtomicInteger();
    forEach(
        count,
        (probe, index) -> {
          task.run(probe, index);
          progress.report(stage, (double) done.incrementAndGet() / count);
        });
  }

  /** The number of solves so far. */
  public long solves() {
    return probes.values().stream().mapToLong(Probe::solves).sum();
  }

  /** The given warnings, and one more if many solves did not converge. */
  public List<String> warnings(List<String> others) {
    var warnings = new ArrayList<>(others);
    long failures = probes.values().stream().mapToLong(Probe::failures).sum();
    if (failures > TOLERABLE_FAILURES * solves()) {
      warnings.add(
          Wording.format(
              "The empirical likelihood could not be computed at %,d of %,d points, which were"
                  + " given no weight. Look for extreme values in the data or the constraints.",
              failures, solves()));
    }
    return List.copyOf(warnings);
  }
}
