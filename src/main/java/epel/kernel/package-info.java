/** The Jupyter kernel, and the JShell session behind it and behind the launcher. */
@NullMarked
package epel.kernel;

import org.jspecify.annotations.NullMarked;
