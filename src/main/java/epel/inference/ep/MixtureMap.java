package epel.inference.ep;

import epel.linalg.Matrices;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Takes the unit cube to a mixture of proposals. The first coordinate picks the component and its
 * radius, and the rest its direction.
 */
final class MixtureMap {
  private final List<Proposal> components;
  private final List<DMatrixRMaj> axes;

  /** Takes the change of the parameters with the coordinates that the mixture is in. */
  MixtureMap(List<Proposal> components, DMatrixRMaj loadings) {
    this.components = components;
    DMatrixRMaj turn = alignment(Matrices.times(loadings, components.get(0).shape().root()));
    axes = components.stream().map(part -> Matrices.times(part.shape().root(), turn)).toList();
  }

  /**
   * The rotation that ties each parameter most closely to one coordinate of the cube. Sobol's
   * points are most even along those, and it is the parameters' marginals that are reported.
   */
  private static DMatrixRMaj alignment(DMatrixRMaj root) {
    int size = root.numRows;
    CommonOps_DDRM.divideRows(Matrices.rowNorms(root), root);
    var svd = DecompositionFactory_DDRM.svd(size, size, true, true, true);
    return svd.decompose(root)
        ? Matrices.times(svd.getV(null, false), svd.getU(null, true))
        : CommonOps_DDRM.identity(size);
  }

  double[] point(double[] cube) {
    double rest = cube[0];
    int chosen = 0;
    while (chosen < components.size() - 1 && rest >= components.get(chosen).share()) {
      rest -= components.get(chosen++).share();
    }
    Proposal component = components.get(chosen);
    double radius = Math.max(0x1p-40, Math.min(1 - 0x1p-40, rest / component.share()));
    return component.point(axes.get(chosen), radius, cube);
  }
}
