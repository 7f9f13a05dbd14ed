/** Turns an R formula and a table into a design matrix, and remembers how for prediction. */
@NullMarked
package epel.formula;

import org.jspecify.annotations.NullMarked;
