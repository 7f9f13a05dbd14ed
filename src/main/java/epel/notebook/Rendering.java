package epel.notebook;

import org.jspecify.annotations.Nullable;

/**
 * How a value looks in a notebook.
 *
 * @param text the plain-text twin, for consoles and for viewers that show nothing richer
 * @param html an HTML fragment, if there is one
 * @param png the bytes of a PNG image, if there is one
 */
public record Rendering(String text, @Nullable String html, byte @Nullable [] png) {

  /** Returns an HTML fragment with its plain-text twin. */
  public static Rendering html(String text, String html) {
    return new Rendering(text, html, null);
  }

  /** Returns a PNG image with its plain-text twin. */
  public static Rendering png(String text, byte[] png) {
    return new Rendering(text, null, png);
  }
}
