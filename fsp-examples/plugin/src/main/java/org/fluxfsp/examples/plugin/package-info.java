/** A strategy in a jar of its own, which sees fsp-api alone. */
@NullMarked
package org.fluxfsp.examples.plugin;

import org.jspecify.annotations.NullMarked;
