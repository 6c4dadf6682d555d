package dev.babelbridge.ssr.internal.esbuild;

import java.util.Locale;

/** The system that builds, which chooses among npm's packages of native programs. */
public final class Platform {
  private Platform() {}

  /** By Node's names, such as {@code linux-x64}. */
  public static String name() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return (system.startsWith("windows") ? "win32" : system.startsWith("mac") ? "darwin" : system)
        + "-"
        + switch (processor) {
          case "amd64", "x86_64" -> "x64";
          case "aarch64" -> "arm64";
          case "x86", "i386" -> "ia32";
          case "ppc64le" -> "ppc64";
          case "loongarch64" -> "loong64";
          default -> processor;
        };
  }
}
