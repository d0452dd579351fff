/**
 * The generator on the active set: its assembly, its two layouts, and the operations on vectors.
 */
@NullMarked
package org.fluxfsp.core.internal.generator;

import org.jspecify.annotations.NullMarked;
