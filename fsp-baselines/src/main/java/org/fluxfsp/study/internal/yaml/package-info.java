/** Study files. */
@NullMarked
package org.fluxfsp.study.internal.yaml;

import org.jspecify.annotations.NullMarked;
