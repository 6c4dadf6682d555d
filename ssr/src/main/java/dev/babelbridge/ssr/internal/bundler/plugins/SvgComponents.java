package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An SVG as a component: by {@code ?react}, or by Create React App's {@code ReactComponent}. */
record SvgComponents(Link link) implements Plugin {
  private static final String EXPORT = "ReactComponent";
  private static final String FILTER = "\\.(?i:svg)" + Queries.having("react");
  private static final Pattern STATEMENT =
      Pattern.compile(
          "\\b(import|export)\\s*(?:([\\w$]+)\\s*,\\s*)?\\{([^{}]*\\bReactComponent\\b[^{}]*)}\\s*from\\s*(['\"])");

  private static final String MODULE =
      """
      import { jsx, jsxs } from %s;
      export function ReactComponent({ title, titleId, ...props }) {
        const children = [%s];
        if (title) children.unshift(jsx("title", { id: titleId, children: title }));
        return jsxs("svg", { ...%s, "aria-labelledby": titleId, ...props, children });
      }
      export default ReactComponent;
      """;

  @Override
  public String loads() {
    return FILTER;
  }

  @Override
  public Optional<Source> load(Path file, String suffix) {
    link.build().inputs().dependOn(file);
    return Optional.of(
        SvgElements.read(file, link.build().findings())
            .map(
                svg ->
                    MODULE.formatted(
                        Json.write(link.project().jsxImportSource() + "/jsx-runtime"),
                        String.join(", ", svg.children()),
                        Json.write(svg.props())))
            .map(code -> Source.made(file, code))
            .orElseGet(() -> Source.empty(file)));
  }

  /** Before Babel, whose media plugin has no such export. */
  @Override
  public Source transform(Source source) {
    if (!source.isScript() || source.made() || !source.text().contains(EXPORT)) {
      return source;
    }
    ScriptText script = new ScriptText(source);
    for (MatchResult statement : script.find(STATEMENT)) {
      String specifier = script.literal(statement.start(4)).orElse("");
      Map<Boolean, List<String>> names =
          Stream.of(statement.group(3).split(","))
              .map(name -> name.strip().replaceAll("\\s+", " "))
              .filter(name -> !name.isEmpty())
              .collect(Collectors.partitioningBy(name -> name.matches(EXPORT + "( .*)?")));
      if (specifier.toLowerCase(Locale.ROOT).endsWith(".svg")) {
        List<String> others = new ArrayList<>(names.getOrDefault(false, List.of()));
        Optional.ofNullable(statement.group(2)).ifPresent(name -> others.add("default as " + name));
        String verb = statement.group(1);
        script.replace(
            statement.start(),
            script.code().indexOf(statement.group(4), statement.end()) + 1,
            importing(verb, others, specifier)
                + importing(verb, names.getOrDefault(true, List.of()), specifier + "?react"));
      }
    }
    return script.edited();
  }

  private static String importing(String verb, List<String> names, String specifier) {
    return names.isEmpty()
        ? ""
        : "%s { %s } from %s;".formatted(verb, String.join(", ", names), Json.write(specifier));
  }
}
