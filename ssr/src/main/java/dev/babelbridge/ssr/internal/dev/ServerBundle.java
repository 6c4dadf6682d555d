package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.format.BundleFiles;
import dev.babelbridge.ssr.internal.format.Manifest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** The server's modules in the form of a bundle, for the renderer. */
record ServerBundle(Manifest manifest, ModuleScript script) implements BundleFiles {
  private static final String RUNTIME = ModuleScript.resource("server.js");

  static Bundle of(Scripts.Built server, Manifest manifest) {
    ModuleScript script =
        new ModuleScript(
            RUNTIME + "export const { render } = await exported.start({",
            server.graph().modules().values(),
            "}, " + Json.write(server.graph().entry()) + ");");
    return new Bundle(new ServerBundle(manifest, script), server.packages().code());
  }

  /** It renders nothing, and gets the engine going while the app is built. */
  static Bundle empty(Manifest manifest) {
    return new Bundle(
        new ServerBundle(manifest, new ModuleScript("export function render() {", List.of(), "}")));
  }

  @Override
  public String text(String name) throws IOException {
    return switch (name) {
      case Manifest.NAME -> manifest.toJson();
      case Manifest.SERVER -> script.code();
      case Manifest.SERVER + ".map" -> script.map("");
      default -> throw new NoSuchFileException(name);
    };
  }

  @Override
  public InputStream open(String name) throws IOException {
    return new ByteArrayInputStream(text(name).getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public String describe(String name) {
    return name;
  }
}
