package dev.babelbridge.internal.format;

/** The reader of one format. To add a format, write one and list it in {@link Formats}. */
interface Format {
  /** Whether the content starts as this format does. Content of any length may be asked about. */
  boolean matches(Source in);

  /** Measures content that {@link #matches}, or throws {@link FormatException}. */
  Header read(Source in);
}
