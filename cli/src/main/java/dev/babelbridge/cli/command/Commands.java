package dev.babelbridge.cli.command;

import dev.babelbridge.BabelException;
import dev.babelbridge.build.BuildException;
import dev.babelbridge.cli.console.ErrorText;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.console.UsageException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command that a command line names, runs it, and puts what it throws into words. */
public final class Commands {
  /** Compiling has no name. */
  public static final List<String> NAMES =
      List.of("probe", "config", "types", "serve", "install", "bundle", "preview", "completion");

  static {
    // No flag takes a date or a JDBC type, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
  }

  private Commands() {}

  private static Subcommand create(String name) {
    return switch (name) {
      case "probe" -> new ProbeCommand();
      case "config" -> new ConfigCommand();
      case "types" -> new TypesCommand();
      case "serve" -> new ServeCommand();
      case "install" -> new InstallCommand();
      case "bundle" -> new BundleCommand();
      case "preview" -> new PreviewCommand();
      case "completion" -> new CompletionCommand();
      default -> new CompileCommand();
    };
  }

  /** Returns the exit code. */
  public static int run(Shell shell, String... given) {
    // The launcher or Main has acted on these, and they may stand before a command's name.
    String[] args =
        Arrays.stream(given)
            .dropWhile(List.of("--jit", "--no-jit", "--no-daemon")::contains)
            .toArray(String[]::new);
    String name = commandIn(shell, args);
    try {
      CommandLine line = parser(name);
      line.parseArgs(Arrays.copyOfRange(args, name.isEmpty() ? 0 : 1, args.length));
      Subcommand command = line.getCommand();
      if (command.help) {
        line.usage(shell.out(), Ansi.OFF);
        return Subcommand.DONE;
      }
      int status = command.run(shell);
      return shell.out().checkError() ? fail(shell, Shell.CANNOT_WRITE) : status;
    } catch (ParameterException | UsageException e) {
      return wrongUsage(shell, name, e);
    } catch (InvalidPathException e) {
      return fail(shell, e.getMessage() + ". For accents in paths, use a UTF-8 locale");
    } catch (BabelException e) {
      shell.err().println(ErrorText.describe(shell, e, shell.colours()));
      return Subcommand.FAILED;
    } catch (BuildException e) {
      String text = ErrorText.describe(shell, e);
      return e.kind() == BuildException.Kind.IO
          ? fail(shell, text)
          : wrongUsage(shell, name, new UsageException(text));
    } catch (UncheckedIOException e) {
      return fail(shell, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Subcommand.FAILED;
    }
  }

  /** Empty for compiling. In {@code config -d lib}, a folder of that name is meant. */
  private static String commandIn(Shell shell, String[] args) {
    if (args.length == 0 || !NAMES.contains(args[0])) {
      return "";
    }
    boolean compiles =
        Files.exists(shell.path(args[0]))
            && Arrays.stream(args).anyMatch(arg -> arg.matches("(-d|-o|--out-dir|--out-file).*"));
    return compiles ? "" : args[0];
  }

  /** All spellings of a command's flags. */
  public static List<String> flagsOf(String name) {
    return List.copyOf(parser(name).getCommandSpec().optionsMap().keySet());
  }

  private static CommandLine parser(String name) {
    CommandLine line =
        new CommandLine(create(name))
            .setCommandName((Shell.PROGRAM + " " + name).strip())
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
    shell.err().println("See " + (Shell.PROGRAM + " " + command).strip() + " --help.");
    return Subcommand.WRONG_USAGE;
  }

  private static int fail(Shell shell, String message) {
    shell.err().println(Shell.PROGRAM + ": " + message);
    return Subcommand.FAILED;
  }
}
