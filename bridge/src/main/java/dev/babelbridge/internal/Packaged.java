package dev.babelbridge.internal;

import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** What the build packed into the jar. */
public final class Packaged {
  private static final Fields FACTS = Fields.parse(resource("build.json"));

  private Packaged() {}

  public static String version() {
    return FACTS.string("version");
  }

  /** A digest of all sources and pinned dependencies, which tells any two builds apart. */
  public static String id() {
    return FACTS.string("id");
  }

  public static String babelVersion(int major) {
    return FACTS.string("babel" + major);
  }

  public static String graalVersion() {
    return FACTS.string("graal");
  }

  /** The text of a packed file. */
  public static String resource(String name) {
    try (InputStream in = Packaged.class.getResourceAsStream("js/" + name)) {
      if (in == null) {
        throw new IllegalStateException("The babel-bridge jar lacks " + name);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
