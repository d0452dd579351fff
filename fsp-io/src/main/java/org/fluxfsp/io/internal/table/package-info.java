/** The reader of tables of states and their probabilities. */
@NullMarked
package org.fluxfsp.io.internal.table;

import org.jspecify.annotations.NullMarked;
