package io.frtm.core.data;

/** Bad usage or bad input. The message names the cause and is shown to the user as it is. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
