package epel.model;

import epel.EpelException;
import epel.formula.Rows;
import epel.moments.Bounds;
import epel.moments.MomentEstimator;
import epel.moments.MomentFunction;
import epel.moments.Pilot;
import epel.moments.PointwiseMoments;
import epel.text.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;

/** Prepares a model whose constraints the user wrote. */
final class OwnModel {
  private OwnModel() {}

  static Prepared prepare(Specification model, Equations.Own own) {
    List<String> names = own.names();
    double[] start = start(own);
    var user = new UserConstraints(own.function(), model.data(), names);
    var side = new SideInformation(model, names);
    var missing = new LinkedHashMap<String, BitSet>();
    int[] allRows = IntStream.range(0, model.data().rowCount()).toArray();
    user.findMissing(start, allRows, missing);
    side.findMissing(start, allRows, missing);
    Rows rows = Rows.complete(model.data(), model.optionColumns(), missing);
    var remarks = new Remarks();
    Units units = Units.of(model, rows);
    units.requireMoreThan(names.size());

    PointwiseMoments rough = user.on(rows, start, own.bounds());
    units.requireMoreThan(rough.constraints());
    double[] guesses = Arrays.stream(start).map(x -> x == 0 ? 0.1 : Math.abs(x) / 10).toArray();
    // Side information is stacked as it is first found, since it may be what identifies a
    // parameter.
    var first = new Pilot(start, CommonOps_DDRM.diag(guesses));
    Pilot pilot =
        estimate(
                units.gather(side.roughly(rough, rows, start, own.bounds())),
                first,
                own,
                new Remarks())
            .pilot();
    MomentFunction byRow = side.stackedOn(rough.calibrated(pilot), rows, pilot, own.bounds());
    Estimated found = estimate(units.gather(byRow), pilot, own, remarks);
    units.warnIfFewFor(found.moments().constraints(), remarks);
    return new Prepared(
        own.title(),
        names,
        found.moments(),
        found.pilot(),
        own.bounds(),
        DefaultPrior.around(found.pilot(), units),
        units,
        remarks,
        List.of(),
        Optional.empty());
  }

  private record Estimated(MomentFunction moments, Pilot pilot) {}

  private static Estimated estimate(
      MomentFunction all, Pilot from, Equations.Own own, Remarks remarks) {
    if (all.constraints() < all.parameters()) {
      throw new EpelException(
          Wording.format(
              "There are %s but only %s. Return at least one constraint for each parameter.",
              Wording.count(all.parameters(), "parameter"),
              Wording.count(all.constraints(), "constraint")));
    }
    Optional<Pilot> first =
        new MomentEstimator(all, own.bounds()).efficient(from.estimate(), from.root());
    MomentFunction kept = Pruning.prune(all, first.orElse(from).estimate(), 0, 0, remarks);
    Optional<Pilot> pilot =
        kept.constraints() == all.constraints()
            ? first
            : kept.constraints() < kept.parameters()
                ? Optional.empty()
                : new MomentEstimator(kept, own.bounds())
                    .efficient(first.orElse(from).estimate(), from.root());
    return new Estimated(kept, pilot.orElseThrow(() -> unidentified(own.names(), kept)));
  }

  private static EpelException unidentified(List<String> names, MomentFunction moments) {
    return new EpelException(
        Wording.format(
            "The constraints do not determine all of %s: there are %s, and some change of the"
                + " parameters leaves them as they were. Check that each parameter is used, that no"
                + " two enter only together, and try another start(...).",
            Wording.list(names), Wording.count(moments.constraints(), "independent constraint")));
  }

  /** The user's start, or zero; either is moved inside the bounds. */
  private static double[] start(Equations.Own own) {
    Bounds bounds = own.bounds();
    double[] start =
        own.start().map(double[]::clone).orElseGet(() -> new double[own.names().size()]);
    for (int j = 0; j < start.length; j++) {
      double lower = bounds.lower()[j];
      double upper = bounds.upper()[j];
      if (!(bounds.room(j, start[j]) > 0)) {
        start[j] =
            Double.isFinite(upper - lower)
                ? (lower + upper) / 2
                : Double.isFinite(lower)
                    ? lower + Math.max(1, Math.abs(lower))
                    : upper - Math.max(1, Math.abs(upper));
      }
    }
    return start;
  }
}
