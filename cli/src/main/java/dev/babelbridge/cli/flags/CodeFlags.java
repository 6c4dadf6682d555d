package dev.babelbridge.cli.flags;

import dev.babelbridge.Options;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags of {@code @babel/cli} that shape the compiled code. */
public final class CodeFlags {
  @Option(
      names = {"-s", "--source-maps"},
      arity = "0..1",
      paramLabel = "KIND",
      preprocessor = TrueUnlessSaid.class,
      description = "true (beside the code), inline, both or false.")
  @Nullable String sourceMaps;

  @Option(names = "--source-map-target", paramLabel = "NAME", description = "A joined map's file.")
  public @Nullable String sourceMapTarget;

  @Option(names = "--source-file-name", paramLabel = "NAME", description = "A map's source.")
  @Nullable String sourceFileName;

  @Option(names = "--source-root", paramLabel = "URL", description = "A map's sourceRoot.")
  @Nullable String sourceRoot;

  @Option(
      names = "--source-type",
      paramLabel = "TYPE",
      description = "module, script or unambiguous.")
  @Nullable String sourceType;

  @Option(names = "--no-comments", description = "Leave comments out.")
  boolean noComments;

  @Option(names = "--retain-lines", description = "Keep code on the lines that it came from.")
  boolean retainLines;

  @Option(
      names = "--compact",
      arity = "0..1",
      paramLabel = "WHEN",
      preprocessor = TrueUnlessSaid.class,
      description = "Leave white space out: true, false or auto.")
  @Nullable String compact;

  @Option(names = "--minified", description = "Print as few bytes as possible.")
  boolean minified;

  @Option(
      names = "--auxiliary-comment-before",
      paramLabel = "TEXT",
      description = "A comment before the code that Babel adds.")
  @Nullable String commentBefore;

  @Option(
      names = "--auxiliary-comment-after",
      paramLabel = "TEXT",
      description = "And one after it.")
  @Nullable String commentAfter;

  @Option(
      names = {"-M", "--module-ids"},
      description = "Give AMD, UMD and SystemJS modules an id (Babel 7).")
  boolean moduleIds;

  @Option(names = "--module-id", paramLabel = "ID", description = "That id.")
  @Nullable String moduleId;

  @Option(names = "--module-root", paramLabel = "PREFIX", description = "The start of each id.")
  @Nullable String moduleRoot;

  /** Keeps {@code -s src} from taking the folder for its value. */
  static final class TrueUnlessSaid implements IParameterPreprocessor {
    private static final List<String> VALUES =
        List.of("true", "false", "1", "0", "", "inline", "both", "auto");

    @Override
    @SuppressWarnings("JdkObsolete") // The type is picocli's choice.
    public boolean preprocess(
        Stack<String> args, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
      boolean attached = "=".equals(info.get("separator"));
      if (!attached && (args.isEmpty() || !VALUES.contains(args.peek()))) {
        args.push("true");
      }
      return false;
    }
  }

  public Options addTo(Options.Builder options) {
    return options
        .set("sourceMaps", switchOrWord(sourceMaps))
        .set("sourceFileName", sourceFileName)
        .set("sourceRoot", sourceRoot)
        .set("sourceType", sourceType)
        .set("comments", noComments ? false : null)
        .set("retainLines", retainLines ? true : null)
        .set("compact", switchOrWord(compact))
        .set("minified", minified ? true : null)
        .set("auxiliaryCommentBefore", commentBefore)
        .set("auxiliaryCommentAfter", commentAfter)
        .set("moduleIds", moduleIds ? true : null)
        .set("moduleId", moduleId)
        .set("moduleRoot", moduleRoot)
        .build();
  }

  private static @Nullable Object switchOrWord(@Nullable String value) {
    if (value == null) {
      return null;
    }
    return switch (value) {
      case "true", "1" -> true;
      case "false", "0", "" -> false;
      default -> value;
    };
  }
}
