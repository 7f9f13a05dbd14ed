/** The commands of the {@code epel} launcher. */
@NullMarked
package epel.cli;

import org.jspecify.annotations.NullMarked;
