/** Short programs that use the library. Each takes a model file as its argument. */
@NullMarked
package org.fluxfsp.examples;

import org.jspecify.annotations.NullMarked;
