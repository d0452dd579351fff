package org.fluxfsp.core.internal.analysis;

/**
 * The finding that probability goes where it never comes back from, with a sentence that says so.
 */
final class Endless extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean proven;

  Endless(String reason, boolean proven) {
    super(reason, null, false, false);
    this.proven = proven;
  }

  /** The finding that counts grow without end, with the sign of it. */
  static Endless growth(String sign) {
    return new Endless("The model can grow without end: " + sign + ".", false);
  }

  String reason() {
    return String.valueOf(getMessage());
  }

  boolean proven() {
    return proven;
  }
}
