/** What a term learns from the rows of a fit, on plain numbers. */
@NullMarked
package epel.formula.basis;

import org.jspecify.annotations.NullMarked;
