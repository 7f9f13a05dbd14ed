package epel.inference.ep;

import epel.distribution.Gaussian;
import epel.distribution.LogWeights;
import epel.inference.LogPosterior;
import epel.inference.Run;
import epel.linalg.Kernels;
import epel.linalg.Vectors;
import epel.task.Randomness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Every point solved so far, with each site's log likelihood there. One solve gives all n weights,
 * so it serves every site in every sweep, and the exact posterior too.
 *
 * <p>Draws come in antithetic pairs, at positions 2m and 2m + 1, and are weighted against the
 * mixture of all the proposals so far, so that a poor early proposal does no harm. A proposal
 * fitted to a point would lower that point's own weight, most of all in the tails. So the pool has
 * two folds, each with its own mixture, and one fold's proposals can be fitted to the other's
 * points.
 */
public final class Pool {
  public static final int FOLDS = 2;
  private static final int BLOCK_SIZE = 512;

  /** A run of points from one fold and one round. */
  private record Block(int fold, int from, int to) {}

  private final int sites;
  private final List<Block> blocks = new ArrayList<>();
  private final List<List<Proposal>> proposals = List.of(new ArrayList<>(), new ArrayList<>());
  private final double[][] points;

  /** One column for each data site, then the prior's. */
  private final double[][] siteLogs;

  private double[] logProposal = new double[0];
  private int roundStart;

  public Pool(int dimension, int sites) {
    this.sites = sites;
    points = new double[dimension][0];
    siteLogs = new double[sites + 1][0];
  }

  public int size() {
    return logProposal.length;
  }

  /** The position of the latest round's first draw. */
  public int roundStart() {
    return roundStart;
  }

  public double[][] points() {
    return points;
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
        .filter(block -> block.fold == fold)
        .forEach(block -> Arrays.fill(others, block.from, block.to, 0));
    double total = Vectors.sum(others);
    return total > 0 ? Vectors.scaled(1 / total, others) : weights;
  }

  /** Draws and solves at most {@code count} more points from one mixture. */
  public void grow(Run run, String stage, List<Proposal> mixture, int count) {
    growFolds(run, stage, Collections.nCopies(FOLDS, mixture), count);
  }

  /** The same, from a mixture for each fold. */
  public void growFolds(Run run, String stage, List<List<Proposal>> mixtures, int count) {
    roundStart = size();
    int batchSize = count < 1000 ? Kernels.LANES : 2 * Kernels.LANES;
    int batches = count / batchSize / FOLDS;
    int[] known = proposals.stream().mapToInt(List::size).toArray();
    var sources = new ArrayList<Proposal>();
    for (int fold = 0; fold < FOLDS; fold++) {
      int from = roundStart + sources.size() * batchSize;
      sources.addAll(allot(fold, mixtures.get(fold), batches, batchSize));
      int to = roundStart + sources.size() * batchSize;
      for (int start = from; start < to; start += BLOCK_SIZE) {
        blocks.add(new Block(fold, start, Math.min(start + BLOCK_SIZE, to)));
      }
    }
    int size = roundStart + sources.size() * batchSize;
    Arrays.setAll(points, j -> Arrays.copyOf(points[j], size));
    Arrays.setAll(siteLogs, site -> Arrays.copyOf(siteLogs[site], size));
    logProposal = Arrays.copyOf(logProposal, size);
    List<Randomness> streams = sources.stream().map(unused -> run.newStream()).toList();
    run.forEach(
        stage,
        sources.size(),
        (density, batch) -> {
          Proposal source = sources.get(batch);
          int from = roundStart + batch * batchSize;
          for (int i = from; i < from + batchSize; i += 2) {
            double[] point = source.draw(streams.get(batch));
            solve(density, i, point);
            solve(density, i + 1, Vectors.minus(Vectors.scaled(2, source.shape().mean()), point));
          }
        });
    run.workers().forEach(blocks.size(), (worker, b) -> updateMixture(blocks.get(b), known));
  }

  /** Gives each component a whole number of batches; returns the source of each batch. */
  private List<Proposal> allot(int fold, List<Proposal> mixture, int batches, int batchSize) {
    var sources = new ArrayList<Proposal>();
    double allotted = 0;
    for (Proposal component : mixture) {
      allotted += component.share();
      int own = (int) Math.round(allotted * batches) - sources.size();
      if (own > 0) {
        proposals.get(fold).add(component.withShare(own * batchSize));
        sources.addAll(Collections.nCopies(own, component));
      }
    }
    return sources;
  }

  private void solve(LogPosterior density, int index, double[] point) {
    density.moveTo(point, false);
    Vectors.setRow(points, index, point);
    for (int site = 0; site < sites; site++) {
      siteLogs[site][index] = density.logRatio(site, sites);
    }
    siteLogs[sites][index] = density.logPrior();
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
    proposals.get(block.fold).stream()
        .skip(old ? known[block.fold] : 0)
        .forEach(component -> terms.add(component.logDensities(part)));
    System.arraycopy(LogWeights.logSum(terms), 0, logProposal, block.from, block.to - block.from);
  }
}
