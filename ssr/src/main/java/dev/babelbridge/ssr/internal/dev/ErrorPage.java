package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows a developer why a build or a render failed. */
final class ErrorPage {
  /** A place in a stack trace, as {@code at f (file:1:2)} or {@code at file:1:2}. */
  private static final Pattern PLACE =
      Pattern.compile("(?m)^\\s*at (?:[^(\\n]*\\()?(.+?):(\\d{1,9}):(\\d{1,9})\\)?$");

  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width">
      <link rel="icon" href="data:,">
      <title>%1$s</title>
      <style>
        :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
        body { max-width: 64rem; margin: 3rem auto; padding: 0 1rem }
        h1 { color: #d93a3a; font-size: 1.5rem }
        pre { padding: 1rem; overflow-x: auto; border-left: 4px solid #d93a3a; background: #8882 }
      </style>
      <h1>%1$s</h1>
      %2$s
      <p>This page reloads when you save a change.</p>
      %3$s
      """;

  private ErrorPage() {}

  static String of(RuntimeException failure, boolean inBuild, Project project, String reloadElement) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    String blocks =
        Stream.concat(Stream.of(message), inBuild ? Stream.of() : frame(message, project).stream())
            .map(text -> "<pre>" + escaped(text) + "</pre>")
            .collect(Collectors.joining("\n"));
    return PAGE.formatted(
        inBuild ? "The build failed" : "The page failed to render", blocks, reloadElement);
  }

  /** The code around a stack's first place in the project's own scripts. */
  private static Optional<String> frame(String stack, Project project) {
    for (Matcher place = PLACE.matcher(stack); place.find(); ) {
      try {
        Path file = project.folder().resolve(place.group(1)).normalize();
        if (file.startsWith(project.folder())
            && SourceFiles.isScript(String.valueOf(file.getFileName()))
            && project.owns(file)
            && Files.isRegularFile(file)) {
          int column = Math.max(0, Integer.parseInt(place.group(3)) - 1);
          String frame = Problem.at(file, Integer.parseInt(place.group(2)), column, "").frame();
          return Optional.of(place.group(1) + "\n" + frame);
        }
      } catch (InvalidPathException e) {
        // A place in the engine's own code.
      }
    }
    return Optional.empty();
  }

  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
