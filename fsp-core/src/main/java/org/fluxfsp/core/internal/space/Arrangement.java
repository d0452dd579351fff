package org.fluxfsp.core.internal.space;

import org.jspecify.annotations.Nullable;

/** Which state was in which slot, and under which rates: see {@link StateSpace#restore}. */
public final class Arrangement {
  long[] keys = {};
  @Nullable KeyFormat format;
  int size;
  long fingerprint;
  long ratesVersion;
}
