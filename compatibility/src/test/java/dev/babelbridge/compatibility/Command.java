package dev.babelbridge.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program that runs in a project's folder, with its cache and its log beside that folder. */
final class Command {
  private static final long PATIENCE_SECONDS = 600;

  private final ProcessBuilder builder;
  private final Path log;

  Command(Path folder, String program) throws IOException {
    log = Files.createTempFile(folder.getParent(), "output", ".log");
    builder =
        new ProcessBuilder(program)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("BABEL_BRIDGE_CACHE_DIR", folder.resolveSibling("cache").toString());
    environment.put("BABEL_BRIDGE_DAEMON", "0");
    environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    // Given -Xshare, the launcher makes no class archive in the background.
    environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xshare:auto");
  }

  Command with(String... arguments) {
    builder.command().addAll(List.of(arguments));
    return this;
  }

  Command onPath(Path folder) {
    builder.environment().merge("PATH", folder.toString(), (old, first) -> first + ":" + old);
    return this;
  }

  /** Waits for it to succeed, and returns what it printed. */
  String run() throws IOException, InterruptedException {
    try (Running running = start()) {
      boolean ended = running.process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
      String output = Files.readString(log);
      assertThat(ended && running.process.exitValue() == 0)
          .as("%s succeeds, but it printed:%n%s", builder.command(), output)
          .isTrue();
      return output;
    }
  }

  Running start() throws IOException {
    return new Running(builder.start(), log);
  }

  record Running(Process process, Path log) implements AutoCloseable {
    /** Waits until one of our servers listens. */
    URI address() throws IOException, InterruptedException {
      return URI.create(await("Listening on (\\S+)\\n"));
    }

    /** Waits until the output matches, and returns the first group. */
    String await(String pattern) throws IOException, InterruptedException {
      for (long tenths = 0; tenths < PATIENCE_SECONDS * 10 && process.isAlive(); tenths++) {
        Matcher found = Pattern.compile(pattern).matcher(Files.readString(log));
        if (found.find()) {
          return found.group(1);
        }
        process.waitFor(100, TimeUnit.MILLISECONDS);
      }
      throw new AssertionError("Expected " + pattern + " in:\n" + Files.readString(log));
    }

    @Override
    public void close() {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
