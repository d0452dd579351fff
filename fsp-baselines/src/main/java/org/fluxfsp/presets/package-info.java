/**
 * Named configurations and their parts, as Guice modules. Replace a part with {@code
 * Modules.override(Presets.flux()).with(Pruners.quantile(0.3))}.
 */
@NullMarked
package org.fluxfsp.presets;

import org.jspecify.annotations.NullMarked;
