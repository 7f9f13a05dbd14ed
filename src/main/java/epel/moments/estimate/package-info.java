/** First estimates from the moment conditions, and what can be learnt of h near them. */
@NullMarked
package epel.moments.estimate;

import org.jspecify.annotations.NullMarked;
