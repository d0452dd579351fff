/** Linear systems of a generator: orderings, subtraction-free factorisations and iteration. */
@NullMarked
package org.fluxfsp.core.internal.linear;

import org.jspecify.annotations.NullMarked;
