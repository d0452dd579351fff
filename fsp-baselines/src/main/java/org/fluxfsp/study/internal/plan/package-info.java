/** What a study is to run, whether it came from Java or from a file. */
@NullMarked
package org.fluxfsp.study.internal.plan;

import org.jspecify.annotations.NullMarked;
