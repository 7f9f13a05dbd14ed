/** Turns numbers into XChart charts; it knows nothing of models, fits or tables. */
@NullMarked
package epel.plot;

import org.jspecify.annotations.NullMarked;
