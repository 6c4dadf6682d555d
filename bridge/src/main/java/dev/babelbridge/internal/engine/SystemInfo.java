package dev.babelbridge.internal.engine;

import java.util.Locale;

/** This machine, in the words of Node's {@code os} module. */
final class SystemInfo {
  private SystemInfo() {}

  /** The answer of the function with this name, such as "platform". */
  static String get(String name) {
    return switch (name) {
      case "platform" -> type().toLowerCase(Locale.ROOT).replace("windows_nt", "win32");
      case "type" -> type();
      case "arch" -> arch();
      case "release" -> System.getProperty("os.version");
      case "homedir" -> System.getProperty("user.home");
      case "availableParallelism" -> String.valueOf(Runtime.getRuntime().availableProcessors());
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static String type() {
    String name = System.getProperty("os.name");
    return name.startsWith("Windows") ? "Windows_NT" : name.startsWith("Mac") ? "Darwin" : name;
  }

  private static String arch() {
    String arch = System.getProperty("os.arch");
    return switch (arch) {
      case "amd64", "x86_64" -> "x64";
      case "aarch64" -> "arm64";
      case "x86", "i386" -> "ia32";
      case "ppc64le" -> "ppc64";
      default -> arch;
    };
  }
}
