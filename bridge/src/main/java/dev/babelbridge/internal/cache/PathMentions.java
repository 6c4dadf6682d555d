package dev.babelbridge.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a checkout's own path in text: in what Babel was given, and in what it gave. */
final class PathMentions {
  /** A string, or a line of an ignore file, that starts as an absolute path or one that goes up. */
  private static final Pattern PATH =
      Pattern.compile(
          "(?m)(?:^|[\"'`])((?:[A-Za-z]:)?[/\\\\]|(?:\\./)?\\.\\.)([^\"'`\\r\\n*]{0,1000})");

  private static final Pattern INLINE_MAP =
      Pattern.compile("sourceMappingURL=data:[^,\\s]{0,80};base64,([A-Za-z\\d+/]*+)");

  private PathMentions() {}

  /**
   * Whether a config or source names the checkout, or a folder above it, from outside. The same
   * text would mean something else in a checkout at another path.
   *
   * @param folder where the text's relative paths start
   */
  static boolean inInput(String text, Path folder, Checkout checkout) {
    if (text.indexOf('/') < 0 && text.indexOf('\\') < 0 && !text.contains("..")) {
      return false;
    }
    for (Matcher found = PATH.matcher(text); found.find(); ) {
      try {
        String written = (found.group(1) + found.group(2)).replace('\\', '/').replaceAll("/+", "/");
        Path path = folder.getFileSystem().getPath(written).normalize();
        if (comesFromOutside(path, folder, checkout)
            && bearsOn(folder.resolve(path).normalize(), checkout)) {
          return true;
        }
      } catch (InvalidPathException notAPath) {
        // Then it names no folder.
      }
    }
    return false;
  }

  private static boolean comesFromOutside(Path path, Path folder, Checkout checkout) {
    Path highest = folder;
    for (int i = 0; i < path.getNameCount() && path.getName(i).toString().equals(".."); i++) {
      highest = highest.resolve("..");
    }
    return path.getRoot() != null || !checkout.holds(highest);
  }

  private static boolean bearsOn(Path path, Checkout checkout) {
    return checkout.holds(path)
        || (path.getNameCount() > 0
            && (checkout.root().startsWith(path) || checkout.real().startsWith(path)));
  }

  /**
   * Whether any string in a reply holds the checkout's path, escaped or in an inline source map.
   */
  static boolean inOutput(@Nullable Object json, Checkout checkout) {
    return checkout.spellings().stream().anyMatch(folder -> holds(json, anySpelling(folder)));
  }

  private static boolean holds(@Nullable Object json, Pattern folder) {
    if (json instanceof Map<?, ?> map) {
      return holds(map.values(), folder);
    }
    if (json instanceof Collection<?> items) {
      return items.stream().anyMatch(item -> holds(item, folder));
    }
    return json instanceof String text
        && (folder.matcher(text).find()
            || INLINE_MAP
                .matcher(text)
                .results()
                .anyMatch(map -> folder.matcher(decode(map.group(1))).find()));
  }

  private static String decode(String base64) {
    return new String(
        Base64.getDecoder().decode(base64.length() % 4 == 1 ? base64 + "A" : base64), UTF_8);
  }

  /** Any character that a string literal or a URL may escape stands for a few of any kind. */
  private static Pattern anySpelling(Path folder) {
    StringJoiner names = new StringJoiner("(?:[/\\\\]{1,8}|%2[Ff]|%5[Cc])", "", "(?![\\w-])");
    // A path of one name, such as /app, is also the end of many others.
    names.add(folder.getNameCount() == 1 ? "(?<![\\w.-])" : "");
    for (Path name : folder) {
      StringBuilder pattern = new StringBuilder();
      for (String plain :
          name.toString().split("(?<=[^\\w.-])(?=[\\w.-])|(?<=[\\w.-])(?=[^\\w.-])", -1)) {
        pattern.append(
            plain.matches("[\\w.-]+") ? Pattern.quote(plain) : ".{1," + 12 * plain.length() + "}");
      }
      names.add(pattern);
    }
    return Pattern.compile(names.toString());
  }
}
