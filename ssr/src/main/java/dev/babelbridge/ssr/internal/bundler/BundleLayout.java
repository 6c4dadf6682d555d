package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.build.FileDigests;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.format.OutputFile;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Gives what a build has made its places in a bundle, and lists them in the manifest. */
final class BundleLayout {
  private final Build build;
  private final PublicFiles publicFiles;
  private final SortedMap<String, OutputFile> privateFiles = new TreeMap<>();
  private final List<String> scripts = new ArrayList<>();
  private final List<String> preloads = new ArrayList<>();
  private final Map<String, List<String>> chunks = new TreeMap<>();

  BundleLayout(Build build) {
    this.build = build;
    this.publicFiles = build.publicFiles();
  }

  void addServer(LinkResult server) {
    server
        .files()
        .forEach((name, bytes) -> privateFiles.put("server/" + name, OutputFile.of(bytes)));
  }

  void addClient(Link link, LinkResult client) {
    boolean hidden = build.project().sourceMaps() == Project.SourceMaps.HIDDEN;
    client
        .files()
        .forEach(
            (name, bytes) -> {
              if (hidden && name.endsWith(".map")) {
                privateFiles.put("maps/" + name, OutputFile.of(bytes));
              } else {
                publicFiles.add(name, bytes);
              }
            });
    Set<String> atStart = new LinkedHashSet<>();
    client
        .chunks()
        .forEach(
            (name, chunk) -> {
              if (chunk.entry().equals(link.entryName()) && name.endsWith(".js")) {
                scripts.add(publicFiles.url(name));
                addNeeded(client, name, atStart);
              }
            });
    atStart.stream().skip(1).map(publicFiles::url).forEach(preloads::add);
    client
        .chunks()
        .forEach(
            (name, chunk) -> {
              Set<String> needed = new LinkedHashSet<>();
              addNeeded(client, name, needed);
              needed.removeAll(atStart);
              if (!needed.isEmpty() && name.endsWith(".js")) {
                list(link, chunk, needed.stream().map(publicFiles::url).toList());
              }
            });
  }

  /**
   * A module that is imported lazily may lie in a shared chunk. Its own chunk is what is asked for.
   */
  private void list(Link link, LinkResult.Chunk chunk, List<String> urls) {
    Project project = build.project();
    for (String module : chunk.sizes().keySet()) {
      Path file = link.fileOf(module);
      if (project.owns(file) && module.equals(project.relative(file))) {
        chunks.putIfAbsent(module, urls);
      }
    }
    if (!chunk.entry().isEmpty()) {
      chunks.put(chunk.entry(), urls);
    }
  }

  private static void addNeeded(LinkResult result, String name, Set<String> names) {
    LinkResult.Chunk chunk = result.chunks().get(name);
    if (chunk != null && names.add(name)) {
      chunk.needs().forEach(next -> addNeeded(result, next, names));
    }
  }

  LinkedApp app() {
    SortedMap<String, OutputFile> served = new TreeMap<>(publicFiles.all());
    if (!build.project().development()) {
      served.putAll(build.tools().kept(GzipCopies.class, GzipCopies::new).of(served));
    }
    Map<String, OutputFile> files = new LinkedHashMap<>();
    Map<String, Manifest.Entry> listed = new TreeMap<>();
    served.forEach(
        (path, file) -> {
          files.put(Manifest.PUBLIC + path, file);
          listed.put(path, new Manifest.Entry(file.size(), file.digest(), file.immutable()));
        });
    files.putAll(privateFiles);
    StringBuilder all = new StringBuilder(Json.write(new TreeMap<>(build.textsForHost())));
    files.forEach((name, file) -> all.append(name).append(file.digest()));
    Manifest manifest =
        new Manifest(
            FileDigests.ofText(build.project().baseUrl() + all).substring(0, 16),
            Manifest.SERVER,
            build.project().baseUrl(),
            List.copyOf(scripts),
            build.stylesheets(),
            List.copyOf(preloads),
            chunks,
            build.textsForHost(),
            List.copyOf(privateFiles.keySet()),
            listed,
            Map.of());
    return new LinkedApp(
        manifest,
        files,
        build.progress().counts(),
        build.findings().warnings(),
        build.inputs().paths());
  }
}
