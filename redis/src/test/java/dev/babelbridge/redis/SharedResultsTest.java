package dev.babelbridge.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import dev.babelbridge.build.Build;
import dev.babelbridge.build.BuildListener;
import dev.babelbridge.build.BuildResult;
import dev.babelbridge.testing.RedisServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;

/** Builds on machines that have only a Redis in common. */
class SharedResultsTest {
  private static final int FILES = 12;

  /** Never closed: while it is open, the engine keeps Babel's parsed code for every test. */
  private static final Babel ENGINE_KEEPER = Babel.builder().noCache().threads(1).build();

  @TempDir Path top;
  private RedisServer server;
  private Jedis redis;
  private final List<String> warnings = new ArrayList<>();

  @BeforeAll
  static void keepEngine() {
    ENGINE_KEEPER.transform("", Options.builder().noConfigFile().build());
  }

  @BeforeEach
  void startRedis() throws Exception {
    server = RedisServer.start();
    redis = new Jedis("127.0.0.1", server.port());
  }

  @AfterEach
  void stopRedis() {
    redis.close();
    server.close();
  }

  /** A checkout with a cache folder of its own, and a plugin that is not bundled. */
  private Babel.Builder machine(String name) throws IOException {
    Path root = top.resolve(name);
    Path src = Files.createDirectories(root.resolve("src"));
    Files.writeString(
        root.resolve("babel.config.json"),
        "{plugins: ['./own.cjs', ['transform-media-imports', {outputRoot: 'public'}]]}");
    Files.writeString(
        root.resolve("own.cjs"),
        "module.exports = () => ({visitor: {StringLiteral(p, s) { if (p.node.value === 'here') p.node.value = s.filename; }}});");
    Files.writeString(
        src.resolve("a.svg"), "<svg xmlns='http://www.w3.org/2000/svg' width='3' height='2'/>");
    for (int i = 0; i < FILES; i++) {
      Files.writeString(
          src.resolve(i + ".js"), i == 0 ? "export {width} from './a.svg'" : "f(" + i + ")");
    }
    return local(name).remoteCache(server.uri());
  }

  private Babel.Builder local(String name) {
    return Babel.builder()
        .cwd(top.resolve(name))
        .environment(Map.of())
        .threads(1)
        .cacheDir(top.resolve(name + "-cache"));
  }

  private BuildResult build(Babel.Builder builder) throws InterruptedException {
    BuildListener listener =
        new BuildListener() {
          @Override
          public void warning(String text) {
            warnings.add(text);
          }
        };
    try (Babel babel = builder.build()) {
      BuildResult result =
          Build.builder(babel)
              .input(babel.cwd().resolve("src"))
              .outDir(babel.cwd().resolve("lib"))
              .listener(listener)
              .build()
              .run();
      assertThat(result.succeeded()).isTrue();
      return result;
    }
  }

  @Test
  void anotherMachineGetsEveryResultInOneRoundTripAndChecksItsOwnFiles() throws Exception {
    assertThat(build(machine("a").remoteCacheExpiry(Duration.ofHours(1))).cached()).isZero();
    assertThat(redis.keys("*"))
        .hasSize(FILES)
        .allMatch(key -> redis.ttl(key) > 3000 && redis.ttl(key) <= 3600);

    redis.configResetStat();
    assertThat(build(machine("b")).cached()).isEqualTo(FILES);
    assertThat(redis.info("commandstats"))
        .contains("cmdstat_mget:calls=1,")
        .doesNotContain("cmdstat_set");
    assertThat(redis.keys("*")).allMatch(key -> redis.ttl(key) > 3600);
    assertThat(top.resolve("b/lib/0.js")).hasSameTextualContentAs(top.resolve("a/lib/0.js"));
    assertThat(top.resolve("b/public/src/a.svg"))
        .hasSameBinaryContentAs(top.resolve("b/src/a.svg"));

    Babel.Builder edited = machine("c");
    Path image = top.resolve("c/src/a.svg");
    Files.writeString(image, Files.readString(image).replace("'3'", "'7'"));
    assertThat(build(edited).cached()).isEqualTo(FILES - 1);
    assertThat(top.resolve("c/lib/0.js")).content().contains("7");

    redis.flushAll();
    assertThat(build(machine("b")).cached()).isEqualTo(FILES);
    assertThat(redis.dbSize()).as("filled again from the cache folder").isEqualTo(FILES);
    assertThat(warnings).isEmpty();

    try (Babel withoutRemote = local("b").build()) {
      assertThat(withoutRemote.cachedTransformFile(Path.of("src/1.js"), Options.none())).isEmpty();
    }
  }

  @Test
  void aPathInTheOutputIsNeverAnotherMachines() throws Exception {
    for (String name : List.of("a", "b")) {
      try (Babel babel = machine(name).build()) {
        assertThat(babel.transform("f('here')", Options.builder().filename("x.js").build()).code())
            .contains(top.resolve(name + "/x.js").toString());
      }
    }
  }

  @Test
  void readOnlyWritesAndRenewsNothing() throws Exception {
    build(machine("a").remoteCacheExpiry(Duration.ofHours(1)));
    redis.del(redis.randomKey());
    assertThat(build(machine("b").remoteCacheReadOnly(true)).cached()).isEqualTo(FILES - 1);
    assertThat(redis.keys("*")).hasSize(FILES - 1).allMatch(key -> redis.ttl(key) <= 3600);
  }

  @Test
  void rubbishIsAMissWithOneWarningAndIsReplaced() throws Exception {
    build(machine("a"));
    List<String> keys = List.copyOf(redis.keys("*"));
    byte[] another = redis.get(keys.get(0).getBytes(UTF_8));
    Random random = new Random(1);
    for (String key : keys) {
      byte[] rubbish = new byte[random.nextInt(300)];
      random.nextBytes(rubbish);
      redis.set(key.getBytes(UTF_8), rubbish);
    }
    redis.set(keys.get(1).getBytes(UTF_8), another);
    redis.del(keys.get(2));
    redis.lpush(keys.get(2), "of another type");

    assertThat(build(machine("b")).cached()).isZero();
    assertThat(warnings).singleElement().asString().contains("damaged");
    assertThat(build(machine("c")).cached()).isEqualTo(FILES);
  }

  @Test
  void aRedisThatStallsCostsOneWarning() throws Exception {
    redis.clientPause(600_000);
    assertThat(build(machine("a")).cached()).isZero();
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains(server.uri().toString(), "cannot be used");
  }

  @Test
  void aFullRedisIsStillRead() throws Exception {
    build(machine("a"));
    redis.del(redis.randomKey());
    redis.configSet("maxmemory", "1");
    assertThat(build(machine("b")).cached()).isEqualTo(FILES - 1);
    assertThat(warnings).singleElement().asString().contains("takes no new results", "OOM");
  }
}
