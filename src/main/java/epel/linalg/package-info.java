/** The loops over long columns that fits spend their time in, and small dense helpers. */
@NullMarked
package epel.linalg;

import org.jspecify.annotations.NullMarked;
