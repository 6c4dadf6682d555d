package dev.babelbridge.server.options;

import dev.babelbridge.Options;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The Babel options that a request may set. It is an allow-list: the refusals that it spells out
 * only give a better message than an unknown name gets.
 */
public final class AllowedOptions {
  static final OptionRule PATH =
      OptionRule.refused("names a path, which only the project's own config may do");

  /** Configs may make a file's name of it. */
  static final OptionRule NAME =
      OptionRule.text(
          Pattern.compile("[\\w-]{1,64}").asMatchPredicate(), "a name such as production");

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

  private final OptionRule options;

  public AllowedOptions(long maxBody) {
    AllowedPlugins items = new AllowedPlugins(maxBody);
    OptionRule flag =
        OptionRule.flagOr(
            (value, where) -> {
              throw where.wrong("must be true or false");
            });
    OptionRule caller =
        OptionRule.fields(
            Map.of(
                "name",
                NAME,
                "supportsStaticESM supportsDynamicImport supportsTopLevelAwait"
                    + " supportsExportNamespaceFrom",
                flag));
    OptionRule generator =
        OptionRule.fields(
            Map.of(
                GENERATOR,
                OptionRule::data,
                "jsescOption",
                OptionRule.fields(Map.of(ESCAPES, OptionRule::data))));
    this.options =
        OptionRule.fields(
            Map.ofEntries(
                Map.entry(OUTPUT, OptionRule::data),
                Map.entry("presets", OptionRule.listOf(items::preset)),
                Map.entry("plugins", OptionRule.listOf(items::plugin)),
                Map.entry("targets", AllowedOptions::targets),
                Map.entry("envName browserslistEnv", NAME),
                Map.entry("caller", caller),
                Map.entry("parserOpts", OptionRule.fields(Map.of(PARSER, OptionRule::data))),
                Map.entry("generatorOpts", generator),
                Map.entry("env", OptionRule.mapOf(this::admit)),
                Map.entry("overrides", OptionRule.listOf(this::admit)),
                Map.entry("babelrc", flag),
                Map.entry("inputSourceMap", AllowedOptions::sourceMap),
                Map.entry("configFile browserslistConfigFile", OptionRule.flagOr(PATH)),
                Map.entry(
                    "babelrcRoots cwd exclude extends filename filenameRelative ignore include only"
                        + " outputRoot root rootMode test",
                    PATH),
                Map.entry(
                    "maxBody maxNesting maxSourceSize queue threads timeout",
                    OptionRule.refused("is a limit, which only the server's operator may set"))));
  }

  /** Adds what a request gave as its {@code options}, if it gave any. */
  public Options apply(@Nullable Object given, Options.Builder builder) {
    if (given != null) {
      OptionRule.entries(admit(given, new OptionRule.Where("options", 0))).forEach(builder::set);
    }
    return builder.build();
  }

  private @Nullable Object admit(@Nullable Object value, OptionRule.Where where) {
    return options.admit(value, where);
  }

  static @Nullable Object targets(@Nullable Object value, OptionRule.Where where) {
    Object admitted = OptionRule.data(value, where);
    if (READS_FILES.matcher(String.valueOf(admitted)).find()) {
      throw where.forbidden("has a query that reads a file, which only the project's config may");
    }
    return admitted;
  }

  private static @Nullable Object sourceMap(@Nullable Object value, OptionRule.Where where) {
    return value instanceof String ? PATH.admit(value, where) : OptionRule.data(value, where);
  }
}
