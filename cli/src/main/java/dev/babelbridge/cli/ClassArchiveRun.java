package dev.babelbridge.cli;

import dev.babelbridge.cli.client.DaemonChoice;
import dev.babelbridge.cli.client.DaemonClient;
import dev.babelbridge.cli.client.DaemonFiles;
import dev.babelbridge.cli.client.ProcessTraits;
import dev.babelbridge.cli.command.Commands;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.daemon.DaemonServer;
import dev.babelbridge.cli.preview.PreviewHandler;
import dev.babelbridge.server.http.HttpListener;
import dev.babelbridge.ssr.Renderer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** A typical build and rebuild, from which the launcher has Java record the classes to archive. */
final class ClassArchiveRun {
  private static final Map<String, String> PROJECT =
      Map.of(
          ".babelrc",
          """
          {presets: [['@babel/env', {targets: 'chrome 60'}], '@babel/react', '@babel/typescript'],
           plugins: [['transform-media-imports', {hash: true, outputRoot: 'lib'}]]}
          """,
          "package.json",
          "{\"devDependencies\": {\"@babel/core\": \"^7.0.0\"}}",
          "a.svg",
          "<svg xmlns='http://www.w3.org/2000/svg' width='2' height='1'/>",
          "a.tsx",
          """
          import * as React from 'react';
          import logo from './a.svg';
          enum Kind { Plain }
          export class Store<T> { items: T[] = []; async load() { for await (const a of []) {} } }
          /** A list. */
          export default ({items, ...rest}: {items?: string[]}) =>
            <ul {...rest}>{items?.map((item) => <li key={item}>{`${item ?? logo.src}`}</li>)}</ul>;
          """);

  private static final String[] BUILD = {
    ".", "-d", "lib", "-s", "-x", ".tsx", "--cache-dir", "cache"
  };

  private ClassArchiveRun() {}

  /** Both ends run in this process. Where that cannot be, the archive just lacks their classes. */
  private static void throughADaemon(Shell shell) {
    DaemonChoice.wanted(Map.copyOf(Shell.ofProcess().environment()), BUILD);
    DaemonFiles files = new DaemonFiles(shell.cwd(), DaemonFiles.of(Map.of()).name());
    try {
      DaemonClient client = Main.clientFor(shell, files);
      DaemonServer server = new DaemonServer(files, ProcessTraits.digest(Map.of()), () -> {});
      client.run(BUILD);
      server.retire();
    } catch (IOException | UnsupportedOperationException noUnixSockets) {
      return;
    }
  }

  /** Loads the renderer and the HTTP server, with a bundle that needs no esbuild. */
  private static void servingAPage(Shell shell) throws IOException {
    Path bundle = Files.createDirectory(shell.path("bundle"));
    Files.writeString(
        bundle.resolve("index.mjs"), "export const render = async () => new Response('a')");
    Files.writeString(
        bundle.resolve("manifest.json"),
        """
        {"version": 1, "server": "index.mjs", "scripts": [], "styles": [], "public": {}}
        """);
    try (Renderer renderer = Renderer.builder().bundle(bundle).contexts(1).build();
        HttpListener listener =
            HttpListener.builder()
                .port(0)
                .grace(Duration.ZERO)
                .start(new PreviewHandler(renderer, shell.err()));
        InputStream page = listener.uri().toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      page.readAllBytes();
    } catch (IOException | RuntimeException noSockets) {
      return;
    }
  }

  public static void main(String[] args) throws IOException {
    Path project = Files.createTempDirectory("babel-bridge");
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    Shell shell =
        new Shell(InputStream.nullInputStream(), nowhere, nowhere, project, Map.of(), false, false);
    int status = 0;
    LibraryPreloader.start();
    try {
      for (Map.Entry<String, String> file : PROJECT.entrySet()) {
        Files.writeString(project.resolve(file.getKey()), file.getValue());
      }
      for (int run = 0; run < 2; run++) {
        status |= Commands.run(shell, BUILD);
      }
      throughADaemon(shell);
      // It fails for want of esbuild, but only after it has read the settings.
      Commands.run(shell, "bundle", "--server", "a.tsx", "--cache-dir", "cache");
      servingAPage(shell);
      status |= Commands.run(shell, "probe", "a.svg");
    } finally {
      try (Stream<Path> all = Files.walk(project)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    System.exit(status);
  }
}
