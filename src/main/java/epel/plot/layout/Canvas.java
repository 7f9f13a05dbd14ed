package epel.plot.layout;

import epel.EpelException;
import java.awt.AWTError;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;

/** The surface that charts are drawn on. */
final class Canvas {
  private Canvas() {}

  /** Refuses, with the mend, on a machine where Java cannot draw. */
  static void require() {
    try {
      GraphicsEnvironment.getLocalGraphicsEnvironment();
    } catch (AWTError | LinkageError e) {
      throw new EpelException(
          "Charts cannot be drawn, because Java cannot open the display. Unset DISPLAY, or start"
              + " Java with -Djava.awt.headless=true.",
          e);
    }
    try {
      ChartText.width("0", Style.FONT);
    } catch (RuntimeException | InternalError | LinkageError e) {
      throw new EpelException(
          "Charts need a font, and Java found none. Install one, then restart Java or the kernel."
              + " Debian and Ubuntu: apt install fontconfig fonts-dejavu-core libharfbuzz0b."
              + " Fedora: dnf install fontconfig dejavu-sans-fonts harfbuzz."
              + " Alpine: apk add fontconfig ttf-dejavu.",
          e);
    }
  }

  /** Returns a smooth-drawing copy of the graphics, with a white ground of the given size. */
  static Graphics2D prepare(Graphics2D g, int width, int height) {
    Graphics2D canvas = (Graphics2D) g.create();
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width, height);
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return canvas;
  }
}
