/** A network made ready to run: compiled rates, the times at which they switch, and events. */
@NullMarked
package org.fluxfsp.core.internal.model;

import org.jspecify.annotations.NullMarked;
