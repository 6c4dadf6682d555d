package dev.babelbridge.server;

import dev.babelbridge.internal.json.Fields;
import io.javalin.http.HttpStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The presets and plugins that a request may choose, and their options. Each name is rewritten to a
 * form that can only mean a bundled one, whatever the project has installed.
 */
final class RequestItems {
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

  private static final Rule OFFICIAL_OPTIONS =
      Rule.fields(
          Map.ofEntries(
              Map.entry(HARMLESS, Rule::data),
              Map.entry("targets", RequestOptions::targets),
              Map.entry("browserslistEnv", RequestOptions.NAME),
              Map.entry("absoluteImports absoluteRuntime configPath", RequestOptions.PATH)));

  private final Rule mediaOptions;

  RequestItems(Limits limits) {
    Rule inlineSize =
        (value, where) -> {
          if (value instanceof Number size && size.doubleValue() > (double) limits.maxBody()) {
            throw where.forbidden("is over the limit of " + limits.maxBody() + " (--max-body)");
          }
          return Rule.data(value, where);
        };
    Rule hash = Rule.fields(Map.of("algo length", Rule::data, "delimiter", RequestItems::urlPart));
    this.mediaOptions =
        Rule.fields(
            Map.ofEntries(
                Map.entry("extras imageExtensions videoExtensions", Rule::data),
                Map.entry("pathnamePrefix", Rule.flagOr(RequestItems::urlPart)),
                Map.entry("hash md5", Rule.flagOr(hash)),
                Map.entry("base64", Rule.flagOr(Rule.fields(Map.of("maxSize", inlineSize)))),
                Map.entry("alias baseDir outputRoot", RequestOptions.PATH)));
  }

  Object preset(@Nullable Object entry, Rule.Where where) {
    return item(entry, where, "preset", PRESET_NAME);
  }

  Object plugin(@Nullable Object entry, Rule.Where where) {
    return item(entry, where, "plugin", PLUGIN_NAME);
  }

  /** Whether admitted options name the media plugin, and so decide the media's URLs. */
  static boolean choosesMediaPlugin(@Nullable Object options) {
    if (options instanceof Map) {
      return choosesMediaPlugin(List.copyOf(Fields.of(options).map().values()));
    }
    return options instanceof List<?> items
        ? items.stream().anyMatch(RequestItems::choosesMediaPlugin)
        : MEDIA_PLUGIN.equals(options);
  }

  static Rejection notBundled(HttpStatus status, String name) {
    return new Rejection(
        status,
        Rejection.quote(name)
            + " is not a bundled preset or plugin. Only the project's own config may name others");
  }

  private Object item(@Nullable Object entry, Rule.Where where, String type, Pattern names) {
    List<?> parts = entry instanceof List<?> list ? list : List.of(entry == null ? false : entry);
    if (parts.isEmpty() || parts.size() > 3 || !(parts.get(0) instanceof String written)) {
      throw where.wrong("must be the name of a " + type + ", or [name, options]");
    }
    Matcher name = names.matcher(written);
    if (!name.matches()) {
      throw notBundled(HttpStatus.FORBIDDEN, written);
    }
    boolean media = type.equals("plugin") && name.group(1).equals(MEDIA);
    List<@Nullable Object> admitted = new ArrayList<>();
    admitted.add(media ? MEDIA_PLUGIN : BUNDLED + "@babel/" + type + "-" + name.group(1));
    if (parts.size() > 1) {
      Rule options = Rule.flagOr(media ? mediaOptions : OFFICIAL_OPTIONS);
      admitted.add(options.admit(parts.get(1), where.at(1)));
    }
    if (parts.size() > 2) {
      admitted.add(RequestOptions.NAME.admit(parts.get(2), where.at(2)));
    }
    return admitted;
  }

  private static Pattern names(String type) {
    return Pattern.compile(
        "(?:%s)?(?:@babel/(?:%s-)?|babel-%2$s-)?([a-z\\d-]{1,80})".formatted(BUNDLED, type));
  }

  private static Object urlPart(@Nullable Object value, Rule.Where where) {
    if (!(value instanceof String text) || text.length() > LONGEST_URL_PART) {
      throw where.wrong("must be text of at most " + LONGEST_URL_PART + " characters");
    }
    if (CLIMBS.matcher(text).find()) {
      throw where.forbidden("must not hold a .. segment");
    }
    return text;
  }
}
