/** Studies: many runs of one model, compared in one table. */
@NullMarked
package org.fluxfsp.study;

import org.jspecify.annotations.NullMarked;
