/** What the user's text means: a formula's terms, and statements about coefficients. */
@NullMarked
package epel.formula;

import org.jspecify.annotations.NullMarked;
