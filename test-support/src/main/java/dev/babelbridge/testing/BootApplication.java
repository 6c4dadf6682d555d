package dev.babelbridge.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Spring Boot application in a process of its own, on a free port of loopback, with nothing on
 * its PATH.
 */
public class BootApplication implements AutoCloseable {
  /** The JDK that runs the tests. */
  public static final Path THIS_JDK = Path.of(System.getProperty("java.home"));

  private static final Pattern READY =
      Pattern.compile("(?s)Tomcat started on port (\\d+).*ACCEPTING_TRAFFIC");

  /** The JVM. */
  public final Process process;

  private final Path log;
  private final int port;

  /** Runs {@code java} with some arguments, and waits until the application is ready. */
  public BootApplication(Path jdk, Path folder, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(jdk.resolve("bin/java").toString()));
    command.addAll(List.of(arguments));
    command.add("--server.address=127.0.0.1");
    command.add("--server.port=0");
    command.add("--babel-bridge.timeout=3m");
    command.add("--logging.level.org.springframework.boot.availability=debug");
    log = Files.createTempFile(Path.of("target"), "application", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("PATH", "");
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    port = awaitPort();
  }

  private int awaitPort() throws IOException, InterruptedException {
    for (int tries = 0; tries < 3000 && !process.waitFor(100, TimeUnit.MILLISECONDS); tries++) {
      Matcher ready = READY.matcher(log());
      if (ready.find()) {
        return Integer.parseInt(ready.group(1));
      }
    }
    close();
    throw new AssertionError("The application did not start:\n" + log());
  }

  /** The URL of a path. */
  public String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  /** All that it has printed so far. */
  public String log() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  @Override
  public final void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
