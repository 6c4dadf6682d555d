package dev.babelbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.babelbridge.Versions;
import dev.babelbridge.cli.Project.Run;
import dev.babelbridge.cli.client.RunningDaemon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real daemons, started by the launcher. Starting an engine is slow, so most runs here come from
 * the cache. The other tests of the command line run both with and without the daemon's server.
 */
@EnabledOnOs(OS.LINUX)
class DaemonIT {
  private static final Path HOME =
      Project.CHECKOUT.resolve("cli/target/dist/babel-bridge-" + Versions.library());
  private static final String BUILD = "babel-bridge src -d lib --quiet";
  private static final Run QUIET = new Run(0, "", "");

  @TempDir static Path root;
  private static Project project;
  private Path daemons;

  @BeforeAll
  static void fillTheCache() throws Exception {
    project = new Project(root.resolve("my café"));
    project.write("src/a.js", "a( 1 )");
    project.environment = Map.of("BABEL_BRIDGE_CACHE_DIR", root.resolve("cache").toString());
    assertThat(project.run("src -d lib").status()).isZero();
    assertThat(project.run("src").status()).isZero();
    project.stdin = "piped( 'é' )".getBytes(UTF_8);
    assertThat(project.run("-f b.js").status()).isZero();
    String launcher = HOME.resolve("bin/babel-bridge").toString();
    assertThat(new ProcessBuilder(launcher, "--prepare").start().waitFor()).isZero();
  }

  @BeforeEach
  void chooseAFolder() throws IOException {
    daemons = Files.createTempDirectory(root, "d").resolve("run");
  }

  @AfterEach
  void leaveNoDaemon() throws Exception {
    assertThat(run("babel-bridge --stop").status()).isZero();
    assertThat(pids()).isEmpty();
  }

  private Process start(String script) throws IOException {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", "umask 022; " + script);
    Map<String, String> environment = shell.directory(project.folder.toFile()).environment();
    environment.clear();
    environment.putAll(project.environment);
    environment.put("PATH", HOME.resolve("bin") + ":/usr/bin:/bin");
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("BABEL_BRIDGE_DAEMON_DIR", daemons.toString());
    return shell.start();
  }

  /** Reads both pipes to their ends, which never come if a daemon keeps one. */
  private static Run finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  private Run run(String script) throws Exception {
    return finish(start(script));
  }

  private List<Long> pids() throws IOException {
    return RunningDaemon.all(Map.of("BABEL_BRIDGE_DAEMON_DIR", daemons.toString())).stream()
        .map(RunningDaemon::pid)
        .toList();
  }

  /** Builds, and gives the one daemon that is there afterwards. */
  private long build(String before) throws Exception {
    Files.deleteIfExists(project.path("lib/a.js"));
    assertThat(run(before + BUILD)).isEqualTo(QUIET);
    assertThat(project.path("lib/a.js")).hasContent("a(1);");
    List<Long> pids = pids();
    assertThat(pids).hasSize(1);
    return pids.get(0);
  }

  private static void eventually(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(20)).atMost(Duration.ofMinutes(5)).until(condition);
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  private static List<String> openFiles(long pid) throws IOException {
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + pid + "/fd"))) {
      List<String> files = new ArrayList<>();
      for (Path descriptor : descriptors.toList()) {
        try {
          files.add(Files.readSymbolicLink(descriptor).toString());
        } catch (IOException closedMeanwhile) {
          // Then it is not open.
        }
      }
      return files;
    }
  }

  private static boolean isAtWork(long pid) throws IOException {
    try (Stream<Path> threads = Files.list(Path.of("/proc/" + pid + "/task"))) {
      for (Path thread : threads.toList()) {
        try {
          if (Files.readString(thread.resolve("comm")).startsWith("babel-bridge-pu")) {
            return true;
          }
        } catch (IOException endedMeanwhile) {
          // Then it is not at work.
        }
      }
      return false;
    }
  }

  @Test
  void oneDaemonServesAllCallersAndKeepsNothingOfTheFirst() throws Exception {
    List<Process> racing = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      racing.add(start("SECRET=1 " + BUILD + " 7>&1"));
    }
    for (Process client : racing) {
      assertThat(finish(client)).isEqualTo(QUIET);
    }
    long pid = build("");
    assertThat(run("cd / && babel-bridge --status").out())
        .startsWith("Daemon " + pid + ": babel-bridge " + Versions.library())
        .hasLineCount(1);

    assertThat(mode(daemons)).isEqualTo("rwx------");
    assertThat(run("stat -c %a \"$BABEL_BRIDGE_DAEMON_DIR\"/*.socket").out()).isEqualTo("600\n");
    Path process = Path.of("/proc/" + pid);
    assertThat(Files.readString(process.resolve("cmdline"))).contains("\0-Xmx");
    assertThat(Files.readString(process.resolve("environ"))).doesNotContain("SECRET");
    assertThat(Files.readSymbolicLink(process.resolve("cwd"))).isEqualTo(daemons.toRealPath());
    String unixSockets = Files.readString(process.resolve("net/unix"));
    assertThat(openFiles(pid))
        .noneMatch(file -> file.startsWith("pipe:"))
        .filteredOn(file -> file.startsWith("socket:"))
        .isNotEmpty()
        .allMatch(socket -> unixSockets.contains(socket.replaceAll("\\D", "")));

    assertThat(run("echo unread | { " + BUILD + "; cat; }").out()).isEqualTo("unread\n");
    assertThat(run("printf \"piped( 'é' )\" | babel-bridge -f b.js").out())
        .startsWith("piped('é')");
    assertThat(run("babel-bridge src >/dev/full"))
        .isEqualTo(new Run(1, "", "babel-bridge: cannot write to standard output\n"));
    assertThat(run("babel-bridge absent.js").status()).isEqualTo(2);
    assertThat(run("babel-bridge --stop").out()).isEqualTo("Stopped daemon " + pid + ".\n");
    assertThat(run("babel-bridge --status").out()).isEqualTo("No daemon is running.\n");
  }

  @Test
  void saysThatItStartsOnlyOnATerminalAndLeavesWhenIdle() throws Exception {
    String onATerminal = "BABEL_BRIDGE_DAEMON_IDLE=1 script -qec 'babel-bridge src' /dev/null";
    assertThat(run(onATerminal).out()).containsOnlyOnce("started a daemon").contains("a(1);");
    eventually(() -> pids().isEmpty());
    assertThat(daemons).isDirectoryNotContaining("glob:**.socket");
  }

  @Test
  void staysOffWhereItIsNotWantedOrCannotBeSafe() throws Exception {
    assertThat(run("CI=true " + BUILD + " && " + BUILD + " --no-daemon")).isEqualTo(QUIET);
    assertThat(daemons).doesNotExist();
    assertThat(run("mkdir -m 777 \"$BABEL_BRIDGE_DAEMON_DIR\" && " + BUILD)).isEqualTo(QUIET);
    assertThat(daemons).isEmptyDirectory();
    daemons = daemons.resolveSibling("too long for a socket ".repeat(6));
    assertThat(run(BUILD)).isEqualTo(QUIET);
    assertThat(pids()).isEmpty();
  }

  @Test
  void filesFollowEachCallersUmask() throws Exception {
    long first = build("");
    assertThat(build("umask 077; ")).isEqualTo(first);
    assertThat(run("umask 077; " + BUILD + " --manifest private/m.json")).isEqualTo(QUIET);
    assertThat(pids())
        .as("two callers in a row get a daemon of their kind")
        .doesNotContain(first)
        .hasSize(1);
    assertThat(run(BUILD + " --manifest shared/m.json")).isEqualTo(QUIET);
    assertThat(mode(project.path("private"))).isEqualTo("rwx------");
    assertThat(mode(project.path("private/m.json"))).isEqualTo("rw-------");
    assertThat(mode(project.path("shared/m.json"))).isEqualTo("rw-r--r--");
  }

  @Test
  void aKilledStuckOrStaleDaemonCostsARestart() throws Exception {
    long killed = build("");
    long stuck = build("kill -KILL " + killed + "; ");
    long stale = build("kill -STOP " + stuck + "; ");
    Path jar = HOME.resolve("lib/babel-bridge-cli-" + Versions.library() + ".jar");
    FileTime unchanged = Files.getLastModifiedTime(jar);
    Files.setLastModifiedTime(jar, unchanged);
    long unreachable = build("");
    long last = build("rm \"$BABEL_BRIDGE_DAEMON_DIR\"/*.socket; ");
    assertThat(List.of(killed, stuck, stale, unreachable, last)).doesNotHaveDuplicates();
  }

  @Test
  void aRunOutlivesItsDaemon() throws Exception {
    long pid = build("");
    Process client = start("babel-bridge -f b.js");
    client.getOutputStream().write("piped( ".getBytes(UTF_8));
    client.getOutputStream().flush();
    eventually(() -> isAtWork(pid));
    assertThat(run("kill -KILL " + pid)).isEqualTo(QUIET);
    client.getOutputStream().write("'é' )".getBytes(UTF_8));
    client.getOutputStream().close();
    assertThat(finish(client)).isEqualTo(new Run(0, "piped('é');\n\n", ""));
  }

  @Test
  void controlCEndsTheRunButNotTheDaemon() throws Exception {
    project.write("endless/a.js", "a");
    project.write("endless/b.js", "b");
    project.write(
        "endless/.babelrc.js",
        """
        module.exports = {plugins: [() => ({visitor: {Identifier({node}) { while (node.name === 'b'); }}})]};
        """);
    // A terminal signals the whole process group, in which this client starts the daemon.
    Process client =
        start("exec setsid env --default-signal=INT babel-bridge endless -d out --threads 1");
    eventually(() -> Files.exists(project.path("out/a.js")));
    long pid = pids().get(0);
    assertThat(isAtWork(pid)).isTrue();
    assertThat(run("kill -INT -" + client.pid())).isEqualTo(QUIET);
    assertThat(finish(client)).isEqualTo(new Run(130, "", ""));
    eventually(() -> !isAtWork(pid));
    assertThat(build("")).isEqualTo(pid);
  }
}
