/** Monte Carlo by Gillespie's direct method. */
@NullMarked
package org.fluxfsp.core.internal.ssa;

import org.jspecify.annotations.NullMarked;
