package dev.babelbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.cli.Project.Run;
import dev.babelbridge.testing.RedisServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The flags of the remote cache. The redis module tests the cache itself. */
@ParameterizedClass
@EnumSource(Project.Way.class)
class RemoteCacheTest {
  @Parameter Project.Way way;
  @TempDir Path root;

  /** A checkout with a cache folder of its own. */
  private Project machine() throws IOException {
    Project project = new Project(Files.createTempDirectory(root, "machine"), way);
    project.write("src/a.js", "a( 1 )");
    project.terminal = true;
    project.environment =
        Map.of("BABEL_BRIDGE_CACHE_DIR", "cache", "BABEL_BRIDGE_REDIS_PASSWORD", "sesame");
    return project;
  }

  @Test
  void machinesShareResultsUnlessTheFirstOnlyReads() throws Exception {
    try (RedisServer redis = RedisServer.start("--requirepass", "sesame")) {
      String build = "src -d lib --remote-cache-expiry 0.5 --remote-cache " + redis.uri();
      assertThat(machine().run(build + " --remote-cache-read-only").out()).contains("0 cached");
      assertThat(machine().run(build).out()).contains("0 cached");
      assertThat(machine().run(build + " --remote-cache-read-only").out()).contains("1 cached");
    }
  }

  @Test
  void aRedisThatIsDownCostsOneWarningInEachRun() throws IOException {
    Project project = machine();
    project.terminal = false;
    String build = "src -d lib --remote-cache redis://127.0.0.1:" + RedisServer.freePort();
    for (String code : new String[] {"first", "second"}) {
      project.write("src/a.js", code);
      Run run = project.run(build);
      assertThat(run.status()).isZero();
      assertThat(run.err()).hasLineCount(1).doesNotContain("sesame");
    }
  }

  @Test
  void wrongUsageNeverShowsTheUrl() throws IOException {
    for (String flags :
        new String[] {
          "--remote-cache redis://:se^same@127.0.0.1",
          "--remote-cache ftp://:same@127.0.0.1",
          "--remote-cache redis://127.0.0.1 --remote-cache-expiry 0"
        }) {
      Run run = machine().run("src " + flags);
      assertThat(run.status()).as(flags).isEqualTo(2);
      assertThat(run.err()).containsIgnoringCase("cache").doesNotContain("same");
    }
  }
}
