/** The result folder of a study. */
@NullMarked
package org.fluxfsp.study.internal.folder;

import org.jspecify.annotations.NullMarked;
