/**
 * The HTML reports. Java bins and thins a result into the page's data; the scripts among this
 * package's resources draw it.
 */
@NullMarked
package org.fluxfsp.io.internal.report;

import org.jspecify.annotations.NullMarked;
