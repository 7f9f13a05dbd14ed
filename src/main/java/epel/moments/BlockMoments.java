package epel.moments;

/** Sums another function's rows within the blocks of a time series, which become the units. */
public record BlockMoments(MomentFunction base, Blocks blocks) implements DerivedMoments {
  @Override
  public int units() {
    return blocks.count();
  }

  @Override
  public MomentValues newValues() {
    MomentValues rows = base.newValues();
    return new MomentValues(this) {
      @Override
      public void moveTo(double[] theta) {
        rows.moveTo(theta);
        for (int k = 0; k < columns.length; k++) {
          blocks.sum(rows.columns[k], rows.scale, columns[k]);
        }
      }

      @Override
      public double[] pullBack(double[] direction, double[] weights) {
        return rows.pullBack(direction, blocks.spread(weights));
      }
    };
  }
}
