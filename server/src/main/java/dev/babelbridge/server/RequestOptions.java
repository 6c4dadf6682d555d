package dev.babelbridge.server;

import dev.babelbridge.Options;
import dev.babelbridge.internal.json.Fields;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The Babel options that a request may set. It is an allow-list: the refusals that it spells out
 * only give a better message than an unknown name gets.
 */
final class RequestOptions {
  static final Rule PATH = Rule.refused("names a path, which only the project's own config may do");

  /** Configs may make a file's name of it. */
  static final Rule NAME =
      Rule.text(Pattern.compile("[\\w-]{1,64}").asMatchPredicate(), "a name such as production");

  /** The browserslist queries that load a package or a file. */
  private static final Pattern READS_FILES =
      Pattern.compile("extends|stats|config|[/\\\\]", Pattern.CASE_INSENSITIVE);

  private static final String OUTPUT =
      """
      assumptions ast auxiliaryCommentAfter auxiliaryCommentBefore code comments compact
      highlightCode minified moduleId moduleIds moduleRoot passPerPreset retainLines sourceFileName
      sourceMap sourceMaps sourceRoot sourceType""";

  /** Not {@code startLine} or an indent, with which a short request could ask for gigabytes. */
  private static final String PARSER =
      """
      allowAwaitOutsideFunction allowImportExportEverywhere allowNewTargetOutsideFunction
      allowReturnOutsideFunction allowSuperOutsideMethod allowUndeclaredExports
      allowYieldOutsideFunction annexB attachComment createImportExpressions
      createParenthesizedExpressions errorRecovery plugins ranges sourceType strictMode tokens""";

  private static final String GENERATOR =
      """
      auxiliaryCommentAfter auxiliaryCommentBefore comments compact concise decoratorsBeforeExport
      importAttributesKeyword jsonCompatibleStrings minified retainFunctionParens retainLines""";

  private static final String ESCAPES =
      "es6 escapeEverything isScriptContext json lowercaseHex minimal numbers quotes wrap";

  private final Rule options;

  RequestOptions(Limits limits) {
    RequestItems items = new RequestItems(limits);
    Rule flag =
        Rule.flagOr(
            (value, where) -> {
              throw where.wrong("must be true or false");
            });
    Rule caller =
        Rule.fields(
            Map.of(
                "name",
                NAME,
                "supportsStaticESM supportsDynamicImport supportsTopLevelAwait"
                    + " supportsExportNamespaceFrom",
                flag));
    Rule generator =
        Rule.fields(
            Map.of(GENERATOR, Rule::data, "jsescOption", Rule.fields(Map.of(ESCAPES, Rule::data))));
    this.options =
        Rule.fields(
            Map.ofEntries(
                Map.entry(OUTPUT, Rule::data),
                Map.entry("presets", Rule.listOf(items::preset)),
                Map.entry("plugins", Rule.listOf(items::plugin)),
                Map.entry("targets", RequestOptions::targets),
                Map.entry("envName browserslistEnv", NAME),
                Map.entry("caller", caller),
                Map.entry("parserOpts", Rule.fields(Map.of(PARSER, Rule::data))),
                Map.entry("generatorOpts", generator),
                Map.entry("env", Rule.mapOf(this::admit)),
                Map.entry("overrides", Rule.listOf(this::admit)),
                Map.entry("babelrc", flag),
                Map.entry("inputSourceMap", RequestOptions::sourceMap),
                Map.entry("configFile browserslistConfigFile", Rule.flagOr(PATH)),
                Map.entry(
                    "babelrcRoots cwd exclude extends filename filenameRelative ignore include only"
                        + " outputRoot root rootMode test",
                    PATH),
                Map.entry(
                    "maxBody maxNesting maxSourceSize queue threads timeout",
                    Rule.refused("is a limit, which only the server's operator may set"))));
  }

  /** Adds what a request gave as its {@code options}, if it gave any. */
  Options apply(@Nullable Object given, Options.Builder builder) {
    if (given != null) {
      Fields.of(admit(given, new Rule.Where("options", 0))).map().forEach(builder::set);
    }
    return builder.build();
  }

  private @Nullable Object admit(@Nullable Object value, Rule.Where where) {
    return options.admit(value, where);
  }

  static @Nullable Object targets(@Nullable Object value, Rule.Where where) {
    Object admitted = Rule.data(value, where);
    if (READS_FILES.matcher(String.valueOf(admitted)).find()) {
      throw where.forbidden("has a query that reads a file, which only the project's config may");
    }
    return admitted;
  }

  private static @Nullable Object sourceMap(@Nullable Object value, Rule.Where where) {
    return value instanceof String ? PATH.admit(value, where) : Rule.data(value, where);
  }
}
