package org.fluxfsp.core.internal;

import java.util.Map;
import org.fluxfsp.Listener;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;

/**
 * A way to solve a problem. Bound in a configuration, it takes the place of the projection loop.
 */
public interface Engine {
  /** Solves; safe to call from several threads. */
  Solution solve(Problem problem, Listener listener);

  /** What goes into {@link Solution#configuration()}. */
  Map<String, String> configuration();
}
