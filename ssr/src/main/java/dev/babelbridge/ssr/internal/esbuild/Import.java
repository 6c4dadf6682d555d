package dev.babelbridge.ssr.internal.esbuild;

/**
 * One import.
 *
 * @param importer an absolute path, the name of a {@linkplain Target#made made} module, or empty
 *     for an entry
 * @param folder from which a relative specifier leads
 * @param kind such as {@code import-statement}, {@code require-call} or {@code url-token}
 */
public record Import(String specifier, String importer, String folder, String kind) {
  /** The same import with another specifier. */
  public Import of(String other) {
    return new Import(other, importer, folder, kind);
  }
}
