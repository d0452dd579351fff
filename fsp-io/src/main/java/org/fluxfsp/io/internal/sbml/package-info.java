/** The reader of SBML. Nothing here is loaded for another format. */
@NullMarked
package org.fluxfsp.io.internal.sbml;

import org.jspecify.annotations.NullMarked;
