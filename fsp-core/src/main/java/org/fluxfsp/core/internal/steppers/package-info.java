/** The built-in steppers. */
@NullMarked
package org.fluxfsp.core.internal.steppers;

import org.jspecify.annotations.NullMarked;
