/** Confidence intervals that allow for few units: the jackknife, and degrees of freedom. */
@NullMarked
package epel.calibration;

import org.jspecify.annotations.NullMarked;
