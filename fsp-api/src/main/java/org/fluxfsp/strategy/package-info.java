/** The four strategy interfaces, their views of a step, and how a strategy registers its name. */
@NullMarked
package org.fluxfsp.strategy;

import org.jspecify.annotations.NullMarked;
