package dev.babelbridge.cli.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.security.auth.module.UnixSystem;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What shapes a run but belongs to a whole process, so that a daemon cannot take it over from each
 * caller. A daemon serves only callers whose traits are its own.
 */
public final class ProcessTraits {
  /** The launcher sets this, since Java cannot ask. Without it, no daemon is used. */
  public static final String UMASK = "babelbridge.umask";

  static final List<String> JAVA_VARIABLES =
      List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  /** Empty where the system is not Linux. */
  private static final String STATUS = read("/proc/self/status");

  private ProcessTraits() {}

  /**
   * A digest of the umask, the locale, Java's flags, the user's rights and the view of the system.
   */
  public static String digest(Map<String, String> environment) {
    StringBuilder traits = new StringBuilder();
    for (String name : List.of(UMASK, "sun.jnu.encoding", "user.language", "user.country")) {
      traits.append(System.getProperty(name)).append('\0');
    }
    for (String name : JAVA_VARIABLES) {
      traits.append(environment.getOrDefault(name, "")).append('\0');
    }
    traits.append(environment.get("TZ"));
    for (String name : List.of("Gid:", "Groups:", "CapEff:", "NoNewPrivs:", "Seccomp:")) {
      traits.append(line(STATUS, name)).append('\0');
    }
    traits.append(line(read("/proc/self/limits"), "Max file size"));
    if (!STATUS.isEmpty()) {
      traits.append(link("/proc/self/ns/mnt")).append(link("/proc/self/ns/net"));
    }
    return hash(traits);
  }

  /** The user's number, since the name is unknown in many containers. */
  static long userId() {
    String ids = line(STATUS, "Uid:").strip();
    int end = ids.indexOf('\t');
    return end < 0 ? new UnixSystem().getUid() : Long.parseLong(ids.substring(0, end));
  }

  /** FNV-1a. It only has to tell texts apart, and a MessageDigest is slow to load. */
  static String hash(CharSequence text) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    return Long.toUnsignedString(hash, Character.MAX_RADIX);
  }

  private static String line(String text, String label) {
    int start = text.indexOf("\n" + label);
    int end = start < 0 ? -1 : text.indexOf('\n', start + 1);
    return end < 0 ? "" : text.substring(start + 1 + label.length(), end);
  }

  private static String read(String file) {
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException notLinux) {
      return "";
    }
  }

  private static String link(String file) {
    try {
      return Objects.toString(Files.readSymbolicLink(Path.of(file)));
    } catch (IOException hidden) {
      return "";
    }
  }
}
