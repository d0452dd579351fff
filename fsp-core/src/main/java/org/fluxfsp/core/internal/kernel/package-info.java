/**
 * The inner loops, in a scalar and a vector form that agree to the bit, and the threads that run
 * them.
 */
@NullMarked
package org.fluxfsp.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
