package epel.formula;

/**
 * A table coded for prediction.
 *
 * @param design the regressors, with the columns of the fit
 * @param offset the sum of the offsets, or zeros
 * @param rows the rows that have every predictor, which are those of the design
 */
public record NewRows(Design design, double[] offset, Rows rows) {}
