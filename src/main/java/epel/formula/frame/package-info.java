/** Terms and a table to a design matrix, remembering how for prediction. */
@NullMarked
package epel.formula.frame;

import org.jspecify.annotations.NullMarked;
