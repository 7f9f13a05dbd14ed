/** From a formula and a table to checked constraints and a first estimate. */
@NullMarked
package epel.model.regression;

import org.jspecify.annotations.NullMarked;
