/** The working correlations of generalised estimating equations. */
@NullMarked
package epel.model.gee;

import org.jspecify.annotations.NullMarked;
