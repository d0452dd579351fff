/** The built-in expanders. They use the public API alone. */
@NullMarked
package org.fluxfsp.expansion.internal;

import org.jspecify.annotations.NullMarked;
