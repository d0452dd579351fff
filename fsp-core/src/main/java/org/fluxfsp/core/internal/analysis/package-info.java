/** Stationary distributions and first passages. */
@NullMarked
package org.fluxfsp.core.internal.analysis;

import org.jspecify.annotations.NullMarked;
