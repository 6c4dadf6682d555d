package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A system in Node's words.
 *
 * @param libc empty except on Linux
 */
record Platform(String os, String cpu, String libc) {
  /** This machine, unless npm's settings name another. */
  static Platform of(NpmConfig config) {
    String os = config.text("os").orElseGet(() -> os(System.getProperty("os.name", "")));
    return new Platform(
        os,
        config.text("cpu").orElseGet(() -> cpu(System.getProperty("os.arch", ""))),
        config.text("libc").orElseGet(() -> os.equals("linux") ? ownLibc() : ""));
  }

  private static String os(String javaName) {
    String name = javaName.toLowerCase(Locale.ROOT);
    return name.startsWith("windows") ? "win32" : name.startsWith("mac") ? "darwin" : name;
  }

  private static String cpu(String javaName) {
    return switch (javaName) {
      case "amd64", "x86_64" -> "x64";
      case "aarch64" -> "arm64";
      case "x86", "i386", "i686" -> "ia32";
      case "ppc64le" -> "ppc64";
      case "loongarch64" -> "loong64";
      default -> javaName;
    };
  }

  /** By the library that this JVM has loaded, since a system can have both. */
  private static String ownLibc() {
    try {
      return Files.readString(Path.of("/proc/self/maps"), ISO_8859_1).contains("/ld-musl-")
          ? "musl"
          : "glibc";
    } catch (IOException noProc) {
      return "glibc";
    }
  }

  boolean fits(LockEntry entry) {
    return allows(entry.os(), os)
        && allows(entry.cpu(), cpu)
        && (entry.libc().isEmpty() || (!libc.isEmpty() && allows(entry.libc(), libc)));
  }

  private static boolean allows(List<String> list, String value) {
    return list.equals(List.of("any"))
        || (!list.contains("!" + value)
            && (list.contains(value) || list.stream().allMatch(item -> item.startsWith("!"))));
  }

  @Override
  public String toString() {
    return (os + " " + cpu + " " + libc).strip();
  }
}
