package dev.babelbridge.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.testing.RedisServer;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Maven gives a plugin its own class loader and an older SLF4J, which Jedis must bear. */
class RemoteCacheIT {
  @Test
  void aSecondMachineGetsWhatTheFirstStoredJustBeforeItsMavenEnded(@TempDir Path folder)
      throws Exception {
    try (RedisServer redis = RedisServer.start()) {
      assertThat(build(redis, folder.resolve("first"))).contains("1 file (0 from the cache)");
      assertThat(build(redis, folder.resolve("second"))).contains("1 file (1 from the cache)");
    }
    assertThat(folder.resolve("second/static/src/main/js/user.svg")).exists();
  }

  private static String build(RedisServer redis, Path machine) throws Exception {
    String launcher = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
    Path log = Files.createDirectory(machine).resolve("build.log");
    Process maven =
        new ProcessBuilder(
                Path.of(System.getProperty("maven.home"), "bin", launcher).toString(),
                "--batch-mode",
                "-Dmaven.repo.local=" + Path.of("target/it-repository").toAbsolutePath(),
                "-Dbabel.remoteCache=" + redis.uri(),
                "-Dbabel.cacheDirectory=" + machine.resolve("cache"),
                "-Dbabel.outputDirectory=" + machine.resolve("static"),
                "generate-resources")
            .directory(new File("target/it/sample/admin"))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(maven.waitFor(10, TimeUnit.MINUTES)).isTrue();
      return Files.readString(log);
    } finally {
      maven.destroyForcibly();
    }
  }
}
