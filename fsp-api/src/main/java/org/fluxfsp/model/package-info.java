/** Reaction networks and the formulas they are written in. */
@NullMarked
package org.fluxfsp.model;

import org.jspecify.annotations.NullMarked;
