/** Axes, frames and panels, and their image, apart from the charts that use them. */
@NullMarked
package epel.plot.layout;

import org.jspecify.annotations.NullMarked;
