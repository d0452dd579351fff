/** The {@code fsp} command. Nothing here is API. */
@NullMarked
package org.fluxfsp.cli.internal;

import org.jspecify.annotations.NullMarked;
