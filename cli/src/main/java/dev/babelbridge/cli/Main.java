package dev.babelbridge.cli;

import dev.babelbridge.BabelException;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs the {@code babel-bridge} command. */
public final class Main {
  static final String NAME = "babel-bridge";
  static final List<String> COMMANDS = List.of("probe", "config", "types", "serve", "completion");

  private Main() {}

  /** Exits with 0 when done, 1 when some input failed, and 2 for wrong usage. */
  public static void main(String[] args) {
    System.exit(run(Shell.ofProcess(), args));
  }

  static int run(Shell shell, String... given) {
    // The launcher has acted on these, and they may stand before a command's name.
    String[] args =
        Arrays.stream(given)
            .dropWhile(List.of("--jit", "--no-jit")::contains)
            .toArray(String[]::new);
    String name = commandIn(shell, args);
    try {
      Action action = action(name);
      CommandLine line = parser(action, name);
      line.parseArgs(Arrays.copyOfRange(args, name.isEmpty() ? 0 : 1, args.length));
      if (action.help) {
        line.usage(shell.out(), Ansi.OFF);
        return Action.DONE;
      }
      int status = action.run(shell);
      return shell.out().checkError() ? fail(shell, "cannot write to standard output") : status;
    } catch (ParameterException | UsageError e) {
      return wrongUsage(shell, name, e);
    } catch (InvalidPathException e) {
      return fail(shell, e.getMessage() + ". For accents in paths, use a UTF-8 locale");
    } catch (BabelException e) {
      shell.err().println(Failures.describe(shell, e, shell.colours()));
      return Action.FAILED;
    } catch (UncheckedIOException e) {
      return fail(shell, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Action.FAILED;
    }
  }

  /** Empty for compiling. In {@code config -d lib}, a folder of that name is meant. */
  private static String commandIn(Shell shell, String[] args) {
    if (args.length == 0 || !COMMANDS.contains(args[0])) {
      return "";
    }
    boolean compiles =
        Disk.kind(shell.path(args[0])) != Kind.NONE
            && Arrays.stream(args).anyMatch(arg -> arg.matches("(-d|-o|--out-dir|--out-file).*"));
    return compiles ? "" : args[0];
  }

  static Action action(String name) {
    return switch (name) {
      case "probe" -> new ProbeCommand();
      case "config" -> new ConfigCommand();
      case "types" -> new TypesCommand();
      case "serve" -> new ServeCommand();
      case "completion" -> new CompletionCommand();
      default -> new CompileCommand();
    };
  }

  static CommandLine parser(Action action, String name) {
    CommandLine line =
        new CommandLine(action)
            .setCommandName((NAME + " " + name).strip())
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setUsageHelpWidth(100)
            .setUsageHelpLongOptionsMaxWidth(32);
    line.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    return line;
  }

  private static int wrongUsage(Shell shell, String command, RuntimeException fault) {
    String.valueOf(fault.getMessage()).lines().forEach(line -> fail(shell, line));
    if (fault instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      shell.err().println("Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?");
    }
    shell.err().println("See " + (NAME + " " + command).strip() + " --help.");
    return Action.WRONG_USAGE;
  }

  private static int fail(Shell shell, String message) {
    shell.err().println(NAME + ": " + message);
    return Action.FAILED;
  }
}
