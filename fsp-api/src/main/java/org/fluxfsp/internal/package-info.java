/** Shared by FluxFSP's own modules. Not API: it changes without notice. */
@NullMarked
package org.fluxfsp.internal;

import org.jspecify.annotations.NullMarked;
