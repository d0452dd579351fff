/** Reads models and tables, and writes results. */
@NullMarked
package org.fluxfsp.io;

import org.jspecify.annotations.NullMarked;
