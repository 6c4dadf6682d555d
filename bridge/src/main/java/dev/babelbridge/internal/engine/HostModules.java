package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.internal.resolve.ResolveException;
import dev.babelbridge.internal.resolve.Resolver;
import dev.babelbridge.internal.resolve.Rules;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.graalvm.polyglot.HostAccess.Export;

/**
 * The resolver, for the loader of configs and plugins. Each answer is a JSON object, which has
 * Node's error {@code code} and a {@code message} if the lookup failed.
 */
public final class HostModules {
  private final Reads reads;
  private final Map<String, Resolver> resolvers = new HashMap<>();

  HostModules(Reads reads) {
    this.reads = reads;
  }

  /**
   * The module's real {@code path}, if there is one. For a {@code #name} that stands for another
   * package, also that package's {@code request}.
   *
   * @param extensions those that may be left off, between slashes
   */
  @Export
  public String resolve(String specifier, String from, boolean esm, String extensions) {
    Resolver resolver = resolver(esm, extensions);
    Path folder = reads.workspace().path(from);
    return answer(
        fields -> {
          resolver
              .resolve(specifier, folder)
              .ifPresent(file -> fields.put("path", reads.realPath(file)));
          if (specifier.startsWith("#")) {
            resolver
                .importedPackage(specifier, folder)
                .ifPresent(request -> fields.put("request", request));
          }
        });
  }

  /** The {@code type} of the package that a folder belongs to, if it has one. */
  @Export
  public String packageType(String folder) {
    return answer(
        fields ->
            resolver(false, ".js")
                .packageType(reads.workspace().path(folder))
                .ifPresent(type -> fields.put("type", type)));
  }

  private Resolver resolver(boolean esm, String extensions) {
    return resolvers.computeIfAbsent(
        esm + extensions,
        key -> new Resolver(reads, Rules.node(esm, List.of(extensions.split("/", -1)))));
  }

  private static String answer(Consumer<Map<String, Object>> lookup) {
    Map<String, Object> fields = new HashMap<>();
    try {
      lookup.accept(fields);
    } catch (ResolveException e) {
      return Json.write(Map.of("code", e.code(), "message", String.valueOf(e.getMessage())));
    }
    return Json.write(fields);
  }
}
