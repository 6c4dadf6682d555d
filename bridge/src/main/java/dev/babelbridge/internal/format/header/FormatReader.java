package dev.babelbridge.internal.format.header;

/** The reader of one format. To add a format, write one and list it in {@code Formats}. */
public interface FormatReader {
  /** Whether the content starts as this format does. Content of any length may be asked about. */
  boolean matches(FileBytes in);

  /** Measures content that {@link #matches}, or throws {@link FormatException}. */
  Header read(FileBytes in);
}
