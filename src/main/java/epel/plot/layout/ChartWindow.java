package epel.plot.layout;

import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.function.Supplier;
import javax.swing.ImageIcon;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;

/** Shows an image on the screen. Closing the window leaves the session running. */
final class ChartWindow {
  private ChartWindow() {}

  static boolean open(String title, Supplier<BufferedImage> painter) {
    if (GraphicsEnvironment.isHeadless()) {
      return false;
    }
    // Painted on the caller's thread, so that a failure reaches the caller.
    BufferedImage image = painter.get();
    SwingUtilities.invokeLater(() -> show(title, image));
    return true;
  }

  private static void show(String title, BufferedImage image) {
    JScrollPane pane = new JScrollPane(new JLabel(new ImageIcon(image)));
    pane.getVerticalScrollBar().setUnitIncrement(20);
    JFrame frame = new JFrame(title);
    frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    frame.add(pane);
    frame.pack();
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    if (frame.getHeight() > screen.height) {
      Dimension bar = pane.getVerticalScrollBar().getPreferredSize();
      frame.setSize(frame.getWidth() + bar.width, screen.height);
    }
    frame.setLocationByPlatform(true);
    frame.setVisible(true);
  }
}
