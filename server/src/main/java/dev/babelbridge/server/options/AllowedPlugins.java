package dev.babelbridge.server.options;

import dev.babelbridge.server.http.HttpError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * The presets and plugins that a request may choose, and their options. Each name is rewritten to a
 * form that can only mean a bundled one, whatever the project has installed.
 */
public final class AllowedPlugins {
  private static final String BUNDLED = "babel-bridge:";
  private static final String MEDIA = "transform-media-imports";
  private static final String MEDIA_PLUGIN = BUNDLED + "babel-plugin-" + MEDIA;
  private static final Pattern PRESET_NAME = names("preset");
  private static final Pattern PLUGIN_NAME = names("plugin");
  private static final Pattern CLIMBS = Pattern.compile("(?i)(^|[/\\\\])(\\.|%2e){2}([/\\\\]|$)");
  private static final int LONGEST_URL_PART = 200;

  /** The options of Babel's own presets and plugins that touch no file. */
  private static final String HARMLESS =
      """
      all allExtensions allowArrayLike allowCallParenthesized allowCommonJSExports
      allowDeclareFields allowMutablePropsOnTags allowNamespaces allowTopLevelThis allowlist
      assumeArray async asyncGenerators bugfixes corejs debug decoratorsBeforeExport
      decoratorsLegacy decoratorsVersion deprecatedAssertSyntax development developmentSourceSelf
      disallowAmbiguousJSXLike dts enums exactGlobals exclude forceAllTransforms generators globals
      helperVersion helpers ignoreBrowserslistConfig ignoreExtensions importInterop importPolyfill
      importSource include isTSX jsxPragma jsxPragmaFrag lazy legacy loose method
      mjsStrictNamespace module moduleId moduleIds moduleName moduleRoot modules noInterop
      onlyRemoveTypeImports optimizeConstEnums optionalChainingAssignVersion pipelineProposal
      pipelineTopicToken polyfillModuleName pragma pragmaFrag proposal pure recordAndTupleSyntax
      regenerator requireDirective rewriteImportExtensions runtime shippedProposals sourceSelf spec
      strict strictMode strictNamespace syntaxType systemGlobal tdz throwIfClosureRequired
      throwIfNamespace topicToken uncheckedRequire useBuiltIns useESModules useSpread
      useUnicodeFlag version whitelist""";

  private static final OptionRule OFFICIAL_OPTIONS =
      OptionRule.fields(
          Map.ofEntries(
              Map.entry(HARMLESS, OptionRule::data),
              Map.entry("targets", AllowedOptions::targets),
              Map.entry("browserslistEnv", AllowedOptions.NAME),
              Map.entry("absoluteImports absoluteRuntime configPath", AllowedOptions.PATH)));

  private final OptionRule mediaOptions;

  AllowedPlugins(long maxBody) {
    OptionRule inlineSize =
        (value, where) -> {
          if (value instanceof Number size && size.doubleValue() > (double) maxBody) {
            throw where.forbidden("is over the limit of " + maxBody + " (--max-body)");
          }
          return OptionRule.data(value, where);
        };
    OptionRule hash =
        OptionRule.fields(
            Map.of("algo length", OptionRule::data, "delimiter", AllowedPlugins::urlPart));
    this.mediaOptions =
        OptionRule.fields(
            Map.ofEntries(
                Map.entry(
                    "extras newUrl defaultExport imageExtensions videoExtensions",
                    OptionRule::data),
                // The plugin bounds these, and resizing counts against the request's deadline.
                Map.entry("widths formats quality placeholder densities", OptionRule::data),
                Map.entry("pathnamePrefix", OptionRule.flagOr(AllowedPlugins::urlPart)),
                Map.entry("hash md5", OptionRule.flagOr(hash)),
                Map.entry(
                    "base64", OptionRule.flagOr(OptionRule.fields(Map.of("maxSize", inlineSize)))),
                Map.entry("alias baseDir outputRoot", AllowedOptions.PATH)));
  }

  Object preset(@Nullable Object entry, OptionRule.Where where) {
    return item(entry, where, "preset", PRESET_NAME);
  }

  Object plugin(@Nullable Object entry, OptionRule.Where where) {
    return item(entry, where, "plugin", PLUGIN_NAME);
  }

  /** Whether admitted options name the media plugin, and so decide the media's URLs. */
  public static boolean choosesMediaPlugin(@Nullable Object options) {
    if (options instanceof Map) {
      return choosesMediaPlugin(List.copyOf(OptionRule.entries(options).values()));
    }
    return options instanceof List<?> items
        ? items.stream().anyMatch(AllowedPlugins::choosesMediaPlugin)
        : MEDIA_PLUGIN.equals(options);
  }

  public static HttpError notBundled(int status, String name) {
    return new HttpError(
        status,
        HttpError.quote(name)
            + " is not a bundled preset or plugin. Only the project's own config may name others");
  }

  private Object item(@Nullable Object entry, OptionRule.Where where, String type, Pattern names) {
    List<?> parts = entry instanceof List<?> list ? list : List.of(entry == null ? false : entry);
    if (parts.isEmpty() || parts.size() > 3 || !(parts.get(0) instanceof String written)) {
      throw where.wrong("must be the name of a " + type + ", or [name, options]");
    }
    Matcher name = names.matcher(written);
    if (!name.matches()) {
      throw notBundled(HttpStatus.FORBIDDEN_403, written);
    }
    boolean media = type.equals("plugin") && name.group(1).equals(MEDIA);
    List<@Nullable Object> admitted = new ArrayList<>();
    admitted.add(media ? MEDIA_PLUGIN : BUNDLED + "@babel/" + type + "-" + name.group(1));
    if (parts.size() > 1) {
      OptionRule options = OptionRule.flagOr(media ? mediaOptions : OFFICIAL_OPTIONS);
      admitted.add(options.admit(parts.get(1), where.at(1)));
    }
    if (parts.size() > 2) {
      admitted.add(AllowedOptions.NAME.admit(parts.get(2), where.at(2)));
    }
    return admitted;
  }

  private static Pattern names(String type) {
    return Pattern.compile(
        "(?:%s)?(?:@babel/(?:%s-)?|babel-%2$s-)?([a-z\\d-]{1,80})".formatted(BUNDLED, type));
  }

  private static Object urlPart(@Nullable Object value, OptionRule.Where where) {
    if (!(value instanceof String text) || text.length() > LONGEST_URL_PART) {
      throw where.wrong("must be text of at most " + LONGEST_URL_PART + " characters");
    }
    if (CLIMBS.matcher(text).find()) {
      throw where.forbidden("must not hold a .. segment");
    }
    return text;
  }
}
