package epel.model;

import epel.formula.frame.Design;
import epel.formula.frame.ModelFrame;
import epel.formula.frame.ModelFrame.BinaryResponse;
import epel.linalg.Vectors;
import epel.moments.LinearPredictor;
import epel.moments.Link;
import java.util.Arrays;
import java.util.Optional;

/**
 * The numbers that a regression's constraints are made from, a row for each row used. A step that
 * transforms the data maps one of these to another, and nothing after it needs to know.
 *
 * @param responseName as the formula writes it
 * @param event the value of a binary response that is coded as one
 */
public record RegressionColumns(
    Link link,
    Design regressors,
    Optional<Design> instruments,
    double[] response,
    double[] offset,
    String responseName,
    Optional<String> event) {
  /** The columns as the formula gives them. */
  public static RegressionColumns of(ModelFrame frame, Link link) {
    Optional<BinaryResponse> binary =
        link.binary() ? Optional.of(frame.binaryResponse()) : Optional.empty();
    return new RegressionColumns(
        link,
        frame.regressors(),
        frame.instruments(),
        binary.map(BinaryResponse::values).orElseGet(frame::numericResponse),
        frame.offset(),
        frame.responseName(),
        binary.map(coded -> frame.responseName() + " = " + coded.event()));
  }

  /** What the fitted values are of, for an axis or a message. */
  public String responseLabel() {
    return event.map(text -> "P(" + text + ")").orElse(responseName);
  }

  /** The theta that comes nearest to giving every row the response's overall level. */
  public double[] constantFit(LinearPredictor predictor) {
    double level =
        link == Link.LOG
            ? Math.log(Vectors.sum(response) / Arrays.stream(offset).map(Math::exp).sum())
            : link.predictor(Vectors.sum(response) / response.length)
                - Vectors.sum(offset) / offset.length;
    return predictor.leastSquares(Arrays.stream(offset).map(o -> o + level).toArray());
  }
}
