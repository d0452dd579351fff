package org.fluxfsp.core.internal.loop;

import org.fluxfsp.Distribution;
import org.fluxfsp.ErrorAccount;
import org.fluxfsp.Listener;

/** A listener that also sees each sample's whole distribution, which then need not be kept. */
public interface SampleListener extends Listener {
  /** Called at each sample time, in order. */
  void sampled(Distribution distribution, ErrorAccount account);
}
