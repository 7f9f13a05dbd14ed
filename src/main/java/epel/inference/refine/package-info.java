/** The default method, which refines the EPEL normal to the exact posterior. */
@NullMarked
package epel.inference.refine;

import org.jspecify.annotations.NullMarked;
