/** The one solver loop, and the error account that it keeps. */
@NullMarked
package org.fluxfsp.core.internal.loop;

import org.jspecify.annotations.NullMarked;
