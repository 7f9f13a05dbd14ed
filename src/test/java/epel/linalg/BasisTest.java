package epel.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;

class BasisTest {
  private static final int ROWS = 21;
  private static final double[] ONE = Arrays.copyOf(Columns.ones(ROWS), ROWS);
  private static final double[] YEAR = Vectors.grid(2000, 2020, ROWS);

  @Test
  void aYearItsSquareAndItsCubeGiveAnOrthonormalBasisThatRebuildsThem() {
    double[] square = Columns.product(Columns.pad(YEAR), Columns.pad(YEAR));
    double[][] design = {ONE, YEAR, square, Columns.product(square, Columns.pad(YEAR))};
    Basis basis = Basis.of(design, ROWS);
    assertThat(basis.aliases()).isEmpty();
    var gram = Matrices.scaled(1.0 / ROWS, Columns.gram(basis.columns(), Columns.ones(ROWS)));
    assertThat(MatrixFeatures_DDRM.isIdentity(gram, 1e-13)).isTrue();
    double[] rebuilt = Columns.times(basis.columns(), Matrices.column(basis.triangle(), 3));
    assertThat(rebuilt[7]).isCloseTo(Math.pow(2007, 3), withinPercentage(1e-12));
  }

  @Test
  void aDependentColumnNamesOnlyTheColumnsItIsMadeOf() {
    double[] other = Arrays.stream(YEAR).map(Math::sin).toArray();
    double[][] design = {
      ONE, other, Vectors.scaled(1e-9, YEAR), Vectors.plus(YEAR, 10, ONE), new double[ROWS]
    };
    assertThat(Basis.of(design, ROWS).aliases())
        .containsExactly(new Basis.Alias(3, List.of(0, 2)), new Basis.Alias(4, List.of()));
  }
}
