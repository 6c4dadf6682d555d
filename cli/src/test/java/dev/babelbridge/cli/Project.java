package dev.babelbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import dev.babelbridge.cli.client.DaemonClient;
import dev.babelbridge.cli.client.DaemonFiles;
import dev.babelbridge.cli.client.ProcessTraits;
import dev.babelbridge.cli.command.Commands;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.daemon.DaemonServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A folder in which the command runs, in this process and on one shared engine. */
final class Project {
  static final Path CHECKOUT = Path.of(System.getProperty("checkout")).normalize();

  /** Never closed: while it is open, the engine keeps Babel's parsed code for every test. */
  private static final Babel ENGINE_KEEPER = Babel.builder().noCache().threads(1).build();

  static {
    ENGINE_KEEPER.transform("", Options.builder().noConfigFile().build());
  }

  final Path folder;
  final ByteArrayOutputStream out = new ByteArrayOutputStream();
  final ByteArrayOutputStream err = new ByteArrayOutputStream();
  byte[] stdin = {};
  Map<String, String> environment = Map.of();
  boolean terminal;
  boolean outPiped;

  private final Way way;

  /** How a command line gets to its command. */
  enum Way {
    IN_PROCESS,
    THROUGH_A_DAEMON
  }

  record Run(int status, String out, String err) {}

  Project(Path folder) {
    this(folder, Way.IN_PROCESS);
  }

  Project(Path folder, Way way) {
    this.way = way;
    this.folder = folder;
  }

  /** Takes a command line whose arguments have no spaces. */
  Run run(String command) {
    out.reset();
    err.reset();
    Map<String, String> variables = new TreeMap<>(environment);
    variables.putIfAbsent("BABEL_BRIDGE_CACHE_DIR", System.getenv("BABEL_BRIDGE_CACHE_DIR"));
    Shell shell =
        new Shell(
            new ByteArrayInputStream(stdin),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            folder,
            variables,
            terminal,
            terminal && !outPiped);
    String[] args = command.split(" ", -1);
    int status =
        way == Way.IN_PROCESS
            ? Commands.run(shell, args)
            : new DaemonClient(shell, LocalDaemon.FILES).run(args).orElseThrow();
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The daemon's real server and socket, but in this process, so that it ends with the tests. */
  private static final class LocalDaemon {
    static final DaemonFiles FILES;

    static {
      try {
        FILES = new DaemonFiles(Files.createTempDirectory("daemon"), "local");
        FILES.folder().toFile().deleteOnExit();
        FILES.socket().toFile().deleteOnExit();
        DaemonServer unused = new DaemonServer(FILES, ProcessTraits.digest(Map.of()), () -> {});
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(path(name).getParent());
    return Files.writeString(path(name), text);
  }

  /** Copies a file or folder of the checkout. */
  Path copy(String from, String to) throws IOException {
    Path source = CHECKOUT.resolve(from);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = path(to).resolve(source.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
    }
    return path(to);
  }

  Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(folder.relativize(file).toString(), Files.readString(file));
      }
    }
    return contents;
  }
}
