package dev.babelbridge.npm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeModulesTest extends WithRegistry {
  private final Archive a = new Archive("a", "1.0.0");

  private boolean update() throws Exception {
    save();
    return builder().build().installIfNeeded().isPresent();
  }

  @Test
  void installsWhenItIsAbsentOrOutOfDate() throws Exception {
    lock(registry.publish(a));
    write("node_modules/.cache/of-a-tool", "");
    assertThat(update()).isTrue();
    assertThat(update()).isFalse();

    Files.move(installed("a"), installed("stray"));
    assertThat(update()).isTrue();
    assertThat(installed("stray")).doesNotExist();

    lock(registry.publish(new Archive("a", "2.0.0")));
    assertThat(update()).isTrue();
    assertThat(installed("a/package.json")).content().contains("2.0.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"})
  void leavesWhatAnotherToolHasTakenOver(String mark) throws Exception {
    lock(registry.publish(a));
    install();
    write("node_modules/" + mark, "");
    lock(new Archive("unpublished", "1.0.0"));
    assertThat(update()).isFalse();
  }

  @Test
  void aFailedInstallLeavesTheOldPackagesAndTheirOwner() throws Exception {
    write("node_modules/by-hand/index.js", "");
    lock(registry.publish(a));
    lock(new Archive("unpublished", "1.0.0"));
    assertThatInstallFails();
    assertThat(installed("by-hand/index.js")).exists();
    assertThat(installed("a")).doesNotExist();
    assertThat(update()).isFalse();
  }

  @Test
  void ofSeveralBuildsAtOnceOneInstalls() throws Exception {
    lock(registry.publish(a));
    save();
    Callable<Optional<InstallResult>> build = builder().build()::installIfNeeded;
    ExecutorService threads = Executors.newCachedThreadPool();
    int installs = 0;
    for (Future<Optional<InstallResult>> result : threads.invokeAll(List.of(build, build, build))) {
      installs += result.get().isPresent() ? 1 : 0;
    }
    threads.shutdown();
    assertThat(installs).isOne();
    assertThat(installed("a/package.json")).exists();
  }

  @Test
  void theNextInstallCompletesOneThatWasKilled() throws Exception {
    Archive slow = new Archive("slow", "1.0.0");
    lock(registry.publish(a));
    lock(slow);
    save();
    CountDownLatch asked = new CountDownLatch(1);
    registry.routes.put(
        slow.path(),
        exchange -> {
          asked.countDown();
          TestRegistry.stall(exchange);
        });
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command =
        new ProcessBuilder(
            java,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            project.toString());
    command.environment().clear();
    command.environment().putAll(environment);
    Process process = command.start();
    try {
      assertThat(asked.await(60, TimeUnit.SECONDS)).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(project.resolve("node_modules").toFile().list()).containsExactly(".babel-bridge");

    registry.publish(slow);
    assertThat(update()).isTrue();
    assertThat(installed("slow/package.json")).exists();
    assertThat(installed(".babel-bridge").toFile().list()).containsOnly("installed", "lock");
  }

  static final class Main {
    private Main() {}

    public static void main(String[] args) throws InterruptedException {
      Installer.builder().project(Path.of(args[0])).build().install();
    }
  }
}
