/** The reader of Antimony and of formulas. */
@NullMarked
package org.fluxfsp.io.internal.antimony;

import org.jspecify.annotations.NullMarked;
