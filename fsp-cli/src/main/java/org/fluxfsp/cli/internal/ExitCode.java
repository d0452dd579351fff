package org.fluxfsp.cli.internal;

/** What the process tells its caller. */
final class ExitCode {
  static final int DONE = 0;

  /** Not the input's fault: a full disk, or a defect in FluxFSP or in a plug-in. */
  static final int FAILED = 1;

  static final int BAD_INPUT = 2;

  /** A limit or an interrupt ended the run; what it reached has been written. */
  static final int STOPPED_EARLY = 3;

  private ExitCode() {}
}
