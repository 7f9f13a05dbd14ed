/** Words and numbers for messages, the same under every default locale. */
@NullMarked
package epel.text;

import org.jspecify.annotations.NullMarked;
