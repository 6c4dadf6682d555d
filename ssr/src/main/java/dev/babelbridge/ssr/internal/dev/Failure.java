package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.internal.project.BuildFailure;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Why a build or a render failed, for the overlay, the error page and the log.
 *
 * @param unexpected the exception, if no source is at fault
 */
record Failure(String title, String text, @Nullable Throwable unexpected) {
  /** A place in a stack trace, as {@code at f (file:1:2)} or {@code at file:1:2}. */
  private static final Pattern PLACE =
      Pattern.compile("(?m)^\\s*at (?:[^(\\n]*\\()?(.+?):(\\d{1,9}):(\\d{1,9})\\)?$");

  static Failure ofBuild(String title, RuntimeException e) {
    return new Failure(title, messageOf(e), e instanceof BuildFailure ? null : e);
  }

  /** With the code around the stack's first place in the project's own scripts. */
  static Failure ofRender(Exception e, Project project) {
    String stack = messageOf(e);
    return new Failure(
        "The page failed to render on the server", stack + frame(stack, project), null);
  }

  private static String messageOf(Exception e) {
    return Objects.requireNonNullElse(e.getMessage(), e.toString());
  }

  private static String frame(String stack, Project project) {
    for (Matcher place = PLACE.matcher(stack); place.find(); ) {
      try {
        Path file = project.folder().resolve(place.group(1)).normalize();
        if (file.startsWith(project.folder())
            && SourceFiles.isScript(String.valueOf(file.getFileName()))
            && project.owns(file)
            && Files.isRegularFile(file)) {
          int column = Math.max(0, Integer.parseInt(place.group(3)) - 1);
          return "\n\n"
              + place.group(1)
              + "\n"
              + Problem.at(file, Integer.parseInt(place.group(2)), column, "").frame();
        }
      } catch (InvalidPathException e) {
        // A place in the engine's own code.
      }
    }
    return "";
  }
}
