/** The solver, and the lookup of strategies by name. */
@NullMarked
package org.fluxfsp.solver;

import org.jspecify.annotations.NullMarked;
