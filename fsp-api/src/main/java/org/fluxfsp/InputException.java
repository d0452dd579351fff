package org.fluxfsp;

/**
 * Bad input: a model, option or value that cannot be used. The message is complete and meant for
 * the user: it names the cause and, where there is one, the way out.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** An exception with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** An exception with a message for the user, and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
