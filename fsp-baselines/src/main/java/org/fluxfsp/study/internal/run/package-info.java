/** Running a plan, on this machine or on others. */
@NullMarked
package org.fluxfsp.study.internal.run;

import org.jspecify.annotations.NullMarked;
