package dev.babelbridge.internal.format.header;

/** The content gives no size. Readers throw nothing else, short of an I/O failure. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public FormatException(String reason) {
    super(reason);
    this.reason = reason;
  }

  /** The cause in one sentence, for the user. */
  public String reason() {
    return reason;
  }

  public static FormatException truncated() {
    return new FormatException("the file is truncated: it ends inside its header");
  }

  public static FormatException corrupt(String fault) {
    return new FormatException("the file is corrupt: " + fault);
  }

  public static FormatException noVideoTrack() {
    return new FormatException("the file has no video track");
  }
}
