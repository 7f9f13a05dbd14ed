/** HTML, progress bars, and the bridge to whichever notebook kernel is running. */
@NullMarked
package epel.notebook;

import org.jspecify.annotations.NullMarked;
