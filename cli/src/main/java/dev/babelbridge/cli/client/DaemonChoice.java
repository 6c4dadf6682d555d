package dev.babelbridge.cli.client;

import java.util.List;
import java.util.Map;

/** Decides whether a run goes through the daemon, without parsing the command line. */
public final class DaemonChoice {
  /** These run for long, need no engine, or are about the daemon itself. */
  private static final List<String> OWN_COMMANDS =
      List.of("serve", "preview", "probe", "install", "completion");

  private static final List<String> OWN_FLAGS =
      List.of("--no-daemon", "--jit", "--watch", "--status", "--stop", "--help", "--version");

  /** The letters of {@code --watch}, {@code --help} and {@code --version}. */
  private static final String OWN_LETTERS = "whV";

  private DaemonChoice() {}

  /** A doubtful case runs in its own process, which is always right. */
  public static boolean wanted(Map<String, String> environment, String[] args) {
    if (args.length == 0 || !switchedOn(environment) || isWatchedByATool(environment)) {
      return false;
    }
    boolean first = true;
    for (String arg : args) {
      if ((first && OWN_COMMANDS.contains(arg)) || isOwnFlag(arg) || namesOwnFile(arg)) {
        return false;
      }
      first &= arg.equals("--no-jit");
    }
    return true;
  }

  private static boolean switchedOn(Map<String, String> environment) {
    return switch (environment.getOrDefault("BABEL_BRIDGE_DAEMON", "")) {
      case "0", "false" -> false;
      case "1", "true" -> true;
      default -> environment.getOrDefault("CI", "").isEmpty();
    };
  }

  /** A debugger or profiler is meant for this process, and would open a port in the daemon. */
  private static boolean isWatchedByATool(Map<String, String> environment) {
    for (String variable : ProcessTraits.JAVA_VARIABLES) {
      String flags = environment.getOrDefault(variable, "");
      if (flags.contains("agent")
          || flags.contains("jdwp")
          || flags.contains("jmxremote")
          || flags.contains("FlightRecord")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOwnFlag(String arg) {
    if (arg.startsWith("--")) {
      int equals = arg.indexOf('=');
      return OWN_FLAGS.contains(equals < 0 ? arg : arg.substring(0, equals));
    }
    for (int i = 1; arg.startsWith("-") && i < arg.length(); i++) {
      if (OWN_LETTERS.indexOf(arg.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Paths such as {@code /dev/stdout} and {@code /dev/fd/63} mean something else to each process.
   */
  private static boolean namesOwnFile(String arg) {
    return arg.contains("/dev/std")
        || arg.contains("/dev/fd/")
        || arg.contains("/dev/tty")
        || arg.contains("/proc/self/");
  }
}
