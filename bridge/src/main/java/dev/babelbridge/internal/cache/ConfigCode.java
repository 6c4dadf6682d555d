package dev.babelbridge.internal.cache;

import java.util.regex.Pattern;

/**
 * Reads from the text of a JavaScript config whether it may act on where the project lies. Such an
 * effect need not show in the output. In doubt, the answer is yes, which only costs a miss.
 */
final class ConfigCode {
  private static final String STRING = "(?:'[^'\\n]*+'|\"[^\"\\n]*+\")";
  private static final Pattern COMMENT_LINE =
      Pattern.compile("(?m)^[ \\t]*+(?://.*|(?:/\\*|\\* )(?:(?!\\*/).)*+(?:\\*/)?[ \\t]*+)$");

  /** A path that goes straight into an option. What comes of it is in the facts or the output. */
  private static final Pattern PATH_AS_OPTION =
      Pattern.compile(
          (":\\s*+(?:__dirname|(?:path\\.)?(?:join|resolve)\\(__dirname(?:,\\s*+S)*+\\))(?=\\s*[,}])"
                  + "|[\\[,]\\s*+require\\.resolve\\(S\\)(?=\\s*[,\\]])")
              .replace("S", STRING));

  private static final Pattern SEES_PATH =
      Pattern.compile(
          "__dirname|__filename|import\\s*\\.\\s*meta|\\b(?:cwd|resolve|relative|realpath\\w*|stack|eval|Function|argv)\\b"
              + "|\\bmodule\\b(?!\\.exports|[-:'\"])|\\brequire\\.(?:main|cache)");

  /** A string, or a regular expression for an extension or for {@code node_modules}. */
  private static final String RELATIVE_PATTERN =
      "(?:" + STRING + "|/\\\\\\.[\\w?|():\\[\\]]++\\$/i?|/(?:\\\\/)?node_modules(?:\\\\/)?/)";

  private static final String MATCHER = "(?:test|include|exclude|ignore|only)";
  private static final Pattern OTHER_MATCHER =
      Pattern.compile(
          ("\\bM['\"]?\\s*+:\\s*+(?!\\{|(?:P|\\[\\s*+(?:P\\s*+,?\\s*+)*+])\\s*+[,}])"
                  + "|[{,]\\s*+M\\s*+[(,}]|\\.M\\s*+(?:=[^=]|\\.push)")
              .replace("M", MATCHER)
              .replace("P", RELATIVE_PATTERN));

  private ConfigCode() {}

  /** Whether the code can learn an absolute path, and do more with it than pass it on. */
  static boolean seesPath(String code) {
    return SEES_PATH.matcher(withoutHarmless(code)).find();
  }

  /** Whether it may give Babel a regular expression or function to match absolute paths against. */
  static boolean matchesPaths(String code) {
    return OTHER_MATCHER.matcher(withoutHarmless(code)).find();
  }

  private static String withoutHarmless(String code) {
    return PATH_AS_OPTION.matcher(COMMENT_LINE.matcher(code).replaceAll("")).replaceAll(":''");
  }
}
