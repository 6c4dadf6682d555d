package dev.babelbridge.npm;

/** An install failed. The message names the package or file and the cause, and never a token. */
public final class InstallException extends RuntimeException {
  InstallException(String message) {
    super(message);
  }

  InstallException(String message, Throwable cause) {
    super(message, cause);
  }
}
