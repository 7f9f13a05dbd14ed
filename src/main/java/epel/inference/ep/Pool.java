package epel.inference.ep;

import epel.distribution.Gaussian;
import epel.distribution.LogWeights;
import epel.distribution.ScrambledSobol;
import epel.inference.LogPosterior;
import epel.inference.Run;
import epel.linalg.Kernels;
import epel.linalg.Vectors;
import epel.task.Randomness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every point solved so far, with each site's log likelihood there. One solve gives all n weights,
 * so it serves every site in every sweep, and the exact posterior too.
 *
 * <p>The points are randomised quasi-Monte Carlo: they come in equal numbers from a few independent
 * scramblings of Sobol's sequence, whose disagreement measures the error. They are weighted against
 * the mixture of all the proposals so far, so that a poor early proposal does no harm. A proposal
 * fitted to a point would lower that point's own weight, most of all in the tails. So the
 * scramblings form two folds, each with its own mixture, and one fold's proposals can be fitted to
 * the other's points.
 *
 * <p>A pool may be guided by a standing mixture, made from no point of its own, which takes a fixed
 * share of every round whatever else is proposed.
 */
public final class Pool {
  public static final int SCRAMBLINGS = 8;
  public static final int FOLDS = 2;

  /** The pool grows by multiples of this. */
  public static final int GRAIN = SCRAMBLINGS * Kernels.LANES;

  private static final int BLOCK_SIZE = 512;

  /** A run of successive points of one scrambling, from one round. */
  public record Block(int scrambling, int from, int to) {
    int fold() {
      return scrambling % FOLDS;
    }
  }

  private final int sites;
  private final List<ScrambledSobol> sequences;
  private final List<Block> blocks = new ArrayList<>();
  private final List<List<Proposal>> proposals = List.of(new ArrayList<>(), new ArrayList<>());
  private final double[][] points;

  /** One column for each data site, then the prior's. */
  private final double[][] siteLogs;

  private double[][] gradients = new double[0][];
  private double[] logProposal = new double[0];

  private List<Proposal> standing = List.of();

  /** The pool's size when it was given that mixture. */
  private int standingFrom;

  /** That mixture's log density, kept since it has many components. */
  private double[] logStanding = new double[0];

  private int roundStart;

  /** An empty pool, for a run's posterior dealt into so many data sites. */
  public Pool(Run run, int sites) {
    this.sites = sites;
    Randomness random = run.newStream();
    sequences =
        Stream.generate(() -> new ScrambledSobol(run.dimension() + 1, random))
            .limit(SCRAMBLINGS)
            .toList();
    points = new double[run.dimension()][0];
    siteLogs = new double[sites + 1][0];
  }

  private Pool(Pool other) {
    sites = other.sites;
    standing = other.standing;
    standingFrom = other.standingFrom;
    logStanding = other.logStanding;
    sequences = other.sequences;
    blocks.addAll(other.blocks);
    IntStream.range(0, FOLDS)
        .forEach(fold -> proposals.get(fold).addAll(other.proposals.get(fold)));
    points = other.points.clone();
    siteLogs = other.siteLogs.clone();
    gradients = other.gradients.clone();
    logProposal = other.logProposal;
    roundStart = other.roundStart;
  }

  /** The same points, to grow without disturbing this pool. Growing never writes to old arrays. */
  public Pool copy() {
    return new Pool(this);
  }

  /** The number of points. */
  public int size() {
    return logProposal.length;
  }

  /** Gives an unguided pool its standing mixture, whose shares are of all later draws. */
  public void guide(List<Proposal> mixture) {
    standing = mixture;
    standingFrom = size();
  }

  /** Whether some of every round goes to a standing mixture. */
  public boolean guided() {
    return !standing.isEmpty();
  }

  /** Keeps every point's gradient from now on, and solves the points so far again for theirs. */
  public void keepGradients(Run run) {
    gradients = new double[points.length][size()];
    run.forEach(size(), (density, i) -> solve(density, i, Vectors.row(points, i)));
  }

  /** Whether gradients are kept. */
  public boolean hasGradients() {
    return gradients.length > 0;
  }

  /** Each point's {@link LogPosterior#straightGradient}, as columns; zero outside the support. */
  public double[][] gradients() {
    return gradients;
  }

  /** The position of the latest round's first draw. */
  public int roundStart() {
    return roundStart;
  }

  /** The points, as columns. */
  public double[][] points() {
    return points;
  }

  /** Which scrambling each point came from. */
  public List<Block> blocks() {
    return List.copyOf(blocks);
  }

  /** A data site's log likelihood at each point; the log prior, for the site after the last. */
  double[] siteLog(int site) {
    return siteLogs[site];
  }

  /** The log density of the mixture that the points came from, up to a constant. */
  public double[] logProposal() {
    return logProposal;
  }

  /** The log importance weights of the exact posterior. */
  public double[] logWeights() {
    double[] logs = Vectors.scaled(-1, logProposal);
    for (double[] site : siteLogs) {
      for (int i = 0; i < logs.length; i++) {
        logs[i] += site[i];
      }
    }
    return logs;
  }

  /** The log importance weights of a normal. */
  public double[] logWeights(Gaussian normal) {
    return Vectors.plus(Vectors.scaled(-1, logProposal), -0.5, normal.squaredDistances(points));
  }

  /** Some weights, with those of one fold set to zero and the rest scaled to sum to one. */
  public double[] without(int fold, double[] weights) {
    double[] others = weights.clone();
    blocks.stream()
        .filter(block -> block.fold() == fold)
        .forEach(block -> Arrays.fill(others, block.from, block.to, 0));
    double total = Vectors.sum(others);
    return total > 0 ? Vectors.scaled(1 / total, others) : weights;
  }

  /**
   * The least growth of at least {@code count} that leaves each sequence at a round number, a small
   * multiple of a power of two, where its points are evenly spread.
   */
  public int roundedUp(double count) {
    int total = size() + (int) Math.ceil(count);
    int unit = Math.max(GRAIN, Integer.highestOneBit(total) / 4);
    return (total + unit - 1) / unit * unit - size();
  }

  /** Draws and solves at most {@code count} more points from one mixture. */
  public void grow(Run run, String stage, List<Proposal> mixture, int count) {
    growFolds(run, stage, Collections.nCopies(FOLDS, mixture), count);
  }

  /** The same, from a mixture for each fold. */
  public void growFolds(Run run, String stage, List<List<Proposal>> mixtures, int count) {
    roundStart = size();
    int each = count / GRAIN * Kernels.LANES;
    int size = roundStart + each * SCRAMBLINGS;
    int[] known = proposals.stream().mapToInt(List::size).toArray();
    double free = 1 - standing.stream().mapToDouble(Proposal::share).sum();
    var sources = new ArrayList<UnaryOperator<double[]>>();
    for (int fold = 0; fold < FOLDS; fold++) {
      int drawn = each * SCRAMBLINGS / FOLDS;
      var mixture = new ArrayList<>(Proposal.scaled(mixtures.get(fold), free));
      proposals.get(fold).addAll(Proposal.scaled(mixture, drawn));
      mixture.addAll(standing);
      boolean same = fold > 0 && mixtures.get(fold).equals(mixtures.get(0));
      sources.add(same ? sources.get(0) : Proposal.fromCube(mixture, run.coordinates().root()));
    }
    for (int scrambling = 0; scrambling < SCRAMBLINGS; scrambling++) {
      int end = roundStart + (scrambling + 1) * each;
      for (int start = end - each; start < end; start += BLOCK_SIZE) {
        blocks.add(new Block(scrambling, start, Math.min(start + BLOCK_SIZE, end)));
      }
    }
    Arrays.setAll(points, j -> Arrays.copyOf(points[j], size));
    Arrays.setAll(gradients, j -> Arrays.copyOf(gradients[j], size));
    Arrays.setAll(siteLogs, site -> Arrays.copyOf(siteLogs[site], size));
    logProposal = Arrays.copyOf(logProposal, size);
    logStanding = Arrays.copyOf(logStanding, size);

    int batch = each % 16 == 0 ? 16 : Kernels.LANES;
    run.forEach(
        stage,
        (size - roundStart) / batch,
        (density, b) -> {
          // Dealt in turn, so that two threads do not write to one cache line.
          int scrambling = b % SCRAMBLINGS;
          int first = scrambling * each + b / SCRAMBLINGS * batch;
          UnaryOperator<double[]> source = sources.get(scrambling % FOLDS);
          for (int i = first; i < first + batch; i++) {
            double[] cube = sequences.get(scrambling).point(roundStart / SCRAMBLINGS + i % each);
            solve(density, roundStart + i, source.apply(cube));
          }
        });
    run.workers()
        .forWork(100.0 * size)
        .forEach(blocks.size(), (worker, b) -> updateMixture(blocks.get(b), known));
  }

  private void solve(LogPosterior density, int index, double[] point) {
    density.moveTo(point, false);
    Vectors.setRow(points, index, point);
    for (int site = 0; site < sites; site++) {
      siteLogs[site][index] = density.logRatio(site, sites);
    }
    siteLogs[sites][index] = density.logPrior();
    if (hasGradients() && Double.isFinite(siteLogs[0][index])) {
      Vectors.setRow(gradients, index, density.straightGradient());
    }
  }

  /** Old points need only the densities of the components past the known ones. */
  private void updateMixture(Block block, int[] known) {
    boolean old = block.from < roundStart;
    double[][] part = new double[points.length][];
    Arrays.setAll(part, j -> Arrays.copyOfRange(points[j], block.from, block.to));
    var terms = new ArrayList<double[]>();
    if (old) {
      terms.add(Arrays.copyOfRange(logProposal, block.from, block.to));
    }
    proposals.get(block.fold()).stream()
        .skip(old ? known[block.fold()] : 0)
        .forEach(component -> terms.add(component.logDensities(part)));
    int length = block.to - block.from;
    if (guided()) {
      if (!old || roundStart == standingFrom) {
        double[] logs =
            LogWeights.logSum(standing.stream().map(t -> t.logDensities(part)).toList());
        System.arraycopy(logs, 0, logStanding, block.from, length);
      }
      double logDraws = Math.log((double) (size() - (old ? roundStart : standingFrom)) / FOLDS);
      terms.add(Arrays.stream(logStanding, block.from, block.to).map(x -> x + logDraws).toArray());
    }
    System.arraycopy(LogWeights.logSum(terms), 0, logProposal, block.from, length);
  }
}
