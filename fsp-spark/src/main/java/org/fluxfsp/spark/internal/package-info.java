/** Studies on Apache Spark: each run is a task, and the driver saves what comes back. */
@NullMarked
package org.fluxfsp.spark.internal;

import org.jspecify.annotations.NullMarked;
