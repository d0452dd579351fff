/** Text files as people and their programs save them. */
@NullMarked
package org.fluxfsp.io.internal.text;

import org.jspecify.annotations.NullMarked;
