/** The states that a run holds, in primitive arrays. */
@NullMarked
package org.fluxfsp.core.internal.space;

import org.jspecify.annotations.NullMarked;
