package epel.inference;

import epel.linalg.Kernels;
import epel.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Every point solved so far, with each site's log likelihood there. One solve gives all n weights,
 * so it serves every site in every sweep, and the exact posterior too.
 *
 * <p>Draws come in antithetic pairs, at positions 2m and 2m + 1, and are weighted against the
 * mixture of all the proposals so far, so that a poor early proposal does no harm.
 */
final class Pool {
  private final int sites;
  private final List<Proposal> proposals = new ArrayList<>();
  private final double[][] points;

  /** One column for each data site, then the prior's. */
  private final double[][] siteLogs;

  private double[] logProposal = new double[0];
  private int roundStart;

  Pool(int dimension, int sites) {
    this.sites = sites;
    points = new double[dimension][0];
    siteLogs = new double[sites + 1][0];
  }

  int size() {
    return logProposal.length;
  }

  /** The position of the latest round's first draw. */
  int roundStart() {
    return roundStart;
  }

  double[][] points() {
    return points;
  }

  /** A data site's log likelihood at each point; the log prior, for the site after the last. */
  double[] siteLog(int site) {
    return siteLogs[site];
  }

  /** The log density of the mixture that the points came from, up to a constant. */
  double[] logProposal() {
    return logProposal;
  }

  /** The log importance weights of the exact posterior. */
  double[] logWeights() {
    double[] logs = Vectors.scaled(-1, logProposal);
    for (double[] site : siteLogs) {
      for (int i = 0; i < logs.length; i++) {
        logs[i] += site[i];
      }
    }
    return logs;
  }

  /** The log importance weights of a normal. */
  double[] logWeights(Gaussian normal) {
    return Vectors.plus(Vectors.scaled(-1, logProposal), -0.5, normal.squaredDistances(points));
  }

  /** Draws and solves at most {@code count} more points. */
  void grow(Run run, String stage, List<Proposal> mixture, int count) {
    roundStart = size();
    int batchSize = count < 1000 ? Kernels.LANES : 4 * Kernels.LANES;
    int firstNew = proposals.size();
    var sources = new ArrayList<Proposal>();
    int total = count / batchSize;
    double allotted = 0;
    for (Proposal component : mixture) {
      allotted += component.share();
      int batches = (int) Math.round(allotted * total) - sources.size();
      if (batches > 0) {
        proposals.add(component.withShare(batches * batchSize));
        sources.addAll(Collections.nCopies(batches, component));
      }
    }
    int size = roundStart + sources.size() * batchSize;
    Arrays.setAll(points, j -> Arrays.copyOf(points[j], size));
    Arrays.setAll(siteLogs, site -> Arrays.copyOf(siteLogs[site], size));
    List<Randomness> streams = sources.stream().map(unused -> run.newStream()).toList();
    run.forEach(
        stage,
        sources.size(),
        (probe, batch) -> {
          Proposal source = sources.get(batch);
          int from = roundStart + batch * batchSize;
          for (int i = from; i < from + batchSize; i += 2) {
            double[] point = source.draw(streams.get(batch));
            solve(probe, i, point);
            solve(probe, i + 1, Vectors.minus(Vectors.scaled(2, source.shape().mean()), point));
          }
        });
    updateMixture(run.workers(), firstNew, size);
  }

  private void solve(Probe probe, int index, double[] point) {
    probe.moveTo(point, false);
    Vectors.setRow(points, index, point);
    for (int site = 0; site < sites; site++) {
      siteLogs[site][index] = probe.logRatio(site, sites);
    }
    siteLogs[sites][index] = probe.logPrior();
  }

  /** Old points need only the new components' densities; new points need them all. */
  private void updateMixture(Workers workers, int firstNew, int size) {
    int blockSize = 512;
    int oldBlocks = (roundStart + blockSize - 1) / blockSize;
    int newBlocks = (size - roundStart + blockSize - 1) / blockSize;
    logProposal = Arrays.copyOf(logProposal, size);
    workers.forEach(
        oldBlocks + newBlocks,
        (worker, block) -> {
          boolean old = block < oldBlocks;
          int from = old ? block * blockSize : roundStart + (block - oldBlocks) * blockSize;
          int to = Math.min(from + blockSize, old ? roundStart : size);
          double[][] part = new double[points.length][];
          Arrays.setAll(part, j -> Arrays.copyOfRange(points[j], from, to));
          var terms = new ArrayList<double[]>();
          if (old) {
            terms.add(Arrays.copyOfRange(logProposal, from, to));
          }
          for (Proposal component : proposals.subList(old ? firstNew : 0, proposals.size())) {
            terms.add(component.logDensities(part));
          }
          System.arraycopy(LogWeights.logSum(terms), 0, logProposal, from, to - from);
        });
  }
}
