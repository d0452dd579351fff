/** What the model readers share: a draft of the model, and its translation to a network. */
@NullMarked
package org.fluxfsp.io.internal.read;

import org.jspecify.annotations.NullMarked;
