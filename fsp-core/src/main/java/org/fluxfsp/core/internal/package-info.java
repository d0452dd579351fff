/** What a solver is made of. Not API: it changes without notice. */
@NullMarked
package org.fluxfsp.core.internal;

import org.jspecify.annotations.NullMarked;
