/** Draws and data to the densities, contours and clouds that a chart shows. */
@NullMarked
package epel.plot.shapes;

import org.jspecify.annotations.NullMarked;
