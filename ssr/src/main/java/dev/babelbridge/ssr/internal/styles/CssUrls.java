package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.resolve.PercentEscapes;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds and rewrites the URLs in a stylesheet. Every line keeps its number. */
public final class CssUrls {
  /** What the browser is to look up as it stands: a URL, a path from the root, a fragment. */
  private static final Pattern AS_IT_IS = Pattern.compile("(?s)([a-zA-Z][\\w+.-]*:|[/#]).*|");

  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?i)(@(?:import|reference)\\s*)(?:url\\(\\s*)?([\"']?)(\1+)|url\\(\\s*([\"']?)(\1+)");

  private static final Pattern IMAGE_SET = Pattern.compile("(?i)image-set\\(");

  /**
   * A URL, and where it stands without its quotes.
   *
   * @param imported whether it names a stylesheet to import
   */
  record Reference(String url, int start, int end, boolean quoted, boolean imported) {}

  private CssUrls() {}

  /** Whether a URL names no file of the project's. */
  public static boolean isExternal(String url) {
    return AS_IT_IS.matcher(url).matches();
  }

  static List<Reference> in(String css) {
    List<Reference> found = new ArrayList<>();
    Matcher match = REFERENCE.matcher(CssText.mask(css));
    while (match.find()) {
      boolean imported = match.group(1) != null;
      int group = imported ? 3 : 5;
      String url = css.substring(match.start(group), match.end(group)).strip();
      boolean quoted = !match.group(group - 1).isEmpty();
      found.add(
          new Reference(
              url.replaceAll("\\\\([^\\p{XDigit}])", "$1"),
              match.start(group),
              match.end(group),
              quoted,
              imported));
    }
    return found;
  }

  /** Writes the strings of each {@code image-set()} as {@code url()}, which esbuild follows. */
  static String withPlainImageSets(String css) {
    if (!IMAGE_SET.matcher(css).find()) {
      return css;
    }
    String mask = CssText.mask(css);
    StringBuilder out = new StringBuilder();
    int done = 0;
    Matcher set = IMAGE_SET.matcher(mask);
    while (set.find()) {
      int end = CssText.closing(mask, set.end() - 1);
      int at = Math.max(set.end(), done);
      while (at < end) {
        char c = mask.charAt(at);
        int close = c == '"' || c == '\'' ? mask.indexOf(c, at + 1) : -1;
        if (close > 0) {
          out.append(css, done, at).append("url(").append(css, at, close + 1).append(')');
          done = close + 1;
        }
        at = 1 + (c == '(' ? CssText.closing(mask, at) : Math.max(at, close));
      }
    }
    return out.append(css, done, css.length()).toString();
  }

  /**
   * Makes URLs lead from another folder. One that names no file is left for aliases and packages.
   *
   * @param writtenIn the folders that a URL may lead from, the likeliest first
   */
  static String rebased(
      String css, Path folder, Function<Reference, List<Path>> writtenIn, Reads reads) {
    String text = withPlainImageSets(css);
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Reference reference : in(text)) {
      String url = reference.url();
      Optional<Path> origin =
          isExternal(url)
              ? Optional.empty()
              : writtenIn.apply(reference).stream()
                  .filter(from -> exists(from, url, reads))
                  .findFirst()
                  .filter(from -> !from.equals(folder));
      if (origin.isPresent()) {
        String way = folder.relativize(origin.get()).toString().replace(File.separatorChar, '/');
        String moved = "./" + way.replace("%", "%25") + "/" + url.replaceFirst("^\\./", "");
        String quote = reference.quoted() ? "" : "\"";
        out.append(text, done, reference.start());
        out.append(quote).append(moved.replaceAll("[\"'\\\\]", "\\\\$0")).append(quote);
        done = reference.end();
      }
    }
    return out.append(text, done, text.length()).toString();
  }

  private static boolean exists(Path folder, String url, Reads reads) {
    String name = url.replaceFirst("(?s)[?#].*", "");
    try {
      return reads.kind(folder.resolve(name).normalize()) == Kind.FILE
          || reads.kind(folder.resolve(PercentEscapes.decode(name)).normalize()) == Kind.FILE;
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
