/** The constraint function h, the built-in models, and their moment estimates. */
@NullMarked
package epel.moments;

import org.jspecify.annotations.NullMarked;
