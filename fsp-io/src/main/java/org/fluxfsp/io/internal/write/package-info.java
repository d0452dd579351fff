/** Writers of result files. */
@NullMarked
package org.fluxfsp.io.internal.write;

import org.jspecify.annotations.NullMarked;
