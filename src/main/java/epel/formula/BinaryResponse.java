package epel.formula;

/**
 * A response with two values.
 *
 * @param values 1 in the rows where the event happened, and 0 in the others
 * @param event the label that counts as 1
 */
public record BinaryResponse(double[] values, String event) {}
