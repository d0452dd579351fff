/** The built-in pruners. They use the public API alone. */
@NullMarked
package org.fluxfsp.pruning.internal;

import org.jspecify.annotations.NullMarked;
