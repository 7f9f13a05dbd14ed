package epel.inference;

import epel.moments.MomentFunction;
import epel.task.Progress;
import epel.task.Randomness;
import epel.task.Settings;
import epel.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * One method's run on one problem: its threads, their solvers and its random stream. It belongs to
 * the thread that made it, and results must not keep it, as its workspaces are as long as the data.
 */
public final class Run {

  private final Problem problem;
  private final Coordinates coordinates;
  private final Settings settings;
  private final Progress progress;
  private final Workers workers;
  private final Randomness random;
  private final Map<Integer, LogPosterior> densities = new ConcurrentHashMap<>();
  private final List<Run> twins = new ArrayList<>();

  /** Work on one index, with a log posterior that no other task is using. */
  public interface Task {
    /** Does the task with this index. */
    void run(LogPosterior density, int index);
  }

  /** Prepares a run. */
  public Run(Problem problem, Settings settings, Progress progress) {
    this(problem, Coordinates.of(problem), settings, progress);
  }

  /** Prepares a run in coordinates that were made for the problem before. */
  public Run(Problem problem, Coordinates coordinates, Settings settings, Progress progress) {
    this.problem = problem;
    this.coordinates = coordinates;
    this.settings = settings;
    this.progress = progress;
    this.workers = new Workers(settings.threads());
    this.random = new Randomness(settings.seed());
  }

  /** The problem. */
  public Problem problem() {
    return problem;
  }

  /** The coordinates that the log posterior takes. */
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

  /** The log posterior of the run's own thread. */
  public LogPosterior density() {
    return density(0);
  }

  private LogPosterior density(int worker) {
    return densities.computeIfAbsent(
        worker, unused -> new LogPosterior(problem, coordinates, workers));
  }

  /** Runs tasks 0 to {@code count - 1} on all threads. */
  public void forEach(int count, Task task) {
    workers.forEach(count, (worker, index) -> task.run(density(worker), index));
  }

  /** The same, reporting the share that is done as the named stage. */
  public void forEach(String stage, int count, Task task) {
    var done = new AtomicInteger();
    forEach(
        count,
        (density, index) -> {
          task.run(density, index);
          progress.report(stage, (double) done.incrementAndGet() / count);
        });
  }

  /** A run of the same problem under other constraints, whose solves count as this run's. */
  public Run withMoments(MomentFunction other) {
    var twin = new Run(problem.withMoments(other), coordinates, settings, progress);
    twins.add(twin);
    return twin;
  }

  /**
   * Makes runs that carry on from this one, each with the same new stream, and keeps none of it.
   */
  public Supplier<Run> sequel() {
    return sequel(problem, coordinates, new Settings(newStream().bits(), settings.threads()));
  }

  private static Supplier<Run> sequel(Problem problem, Coordinates coordinates, Settings settings) {
    return () -> new Run(problem, coordinates, settings, Progress.NONE);
  }

  /** The number of solves so far. */
  public long solves() {
    return total(LogPosterior::solves);
  }

  Diagnostic failures() {
    return new Diagnostic.FailedSolves(total(LogPosterior::failures), solves());
  }

  private long total(ToLongFunction<LogPosterior> count) {
    return densities.values().stream().mapToLong(count).sum()
        + twins.stream().mapToLong(twin -> twin.total(count)).sum();
  }
}
