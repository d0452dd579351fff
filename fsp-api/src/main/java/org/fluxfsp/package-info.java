/** Problems to solve, and what solving them gives. */
@NullMarked
package org.fluxfsp;

import org.jspecify.annotations.NullMarked;
