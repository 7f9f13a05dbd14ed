/** From a formula and a table to a checked problem that the engine can fit. */
@NullMarked
package epel.model;

import org.jspecify.annotations.NullMarked;
