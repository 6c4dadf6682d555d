package dev.babelbridge;

import static dev.babelbridge.BabelTest.failure;
import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.babelbridge.BabelException.Kind;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Threads, stacks, deadlines and closing. */
class EngineTest {
  @TempDir Path project;

  private Options plugin(String body) {
    String name = "./plugin" + Integer.toHexString(body.hashCode()) + ".cjs";
    write(
        project,
        name,
        "module.exports = ({types}) => ({visitor: {Program(path) {" + body + "}}});");
    return Options.builder().plugin(name).build();
  }

  private static Set<Thread> workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("babel-bridge-worker"))
        .collect(Collectors.toSet());
  }

  @Test
  void sixteenThreadsGetWhatOneGets() throws Exception {
    write(
        project,
        ".babelrc",
        "{presets: ['@babel/env', '@babel/react'], plugins: [['transform-media-imports', {hash: true, outputRoot: 'out'}]]}");
    Projects.copy("media/made/png-rgba.png", project.resolve("a.png"));
    ExecutorService threads = Executors.newFixedThreadPool(16);
    try (Babel babel = Projects.babel(project).noCache().threads(4).build()) {
      List<Callable<String>> calls = new ArrayList<>();
      for (int i = 0; i < 48; i++) {
        String code =
            "import a from './a.png'; export const f"
                + i
                + " = (...b) => <i {...a}>{b?.["
                + i
                + "]}</i>";
        Options options = Options.builder().filename(i + ".jsx").sourceMaps(true).build();
        calls.add(
            () -> {
              TransformResult result = babel.transform(code, options);
              return result.code() + result.sourceMap().orElseThrow() + result.media();
            });
      }
      List<Future<String>> together = threads.invokeAll(calls);
      for (int i = 0; i < calls.size(); i++) {
        assertThat(together.get(i).get())
            .isEqualTo(calls.get(i).call())
            .contains("f" + i, "301x167");
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void compilesFiveThousandJoinedStrings() {
    String code = "x = " + "\"a\" + ".repeat(5000) + "y;";
    try (Babel babel = Projects.babel(project).build()) {
      Options options = Options.builder().preset("@babel/env").preset("@babel/react").build();
      assertThat(babel.transform(code, options).code()).endsWith(code);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void aContextKeepsNoTreeOfAnEarlierCall(int major) {
    Options watch =
        plugin(
                "globalThis.first ??= new WeakRef(path.node);"
                    + " console.log(first.deref() ? 'held' : 'freed');")
            .toBuilder()
            .plugin("@babel/transform-modules-commonjs")
            .build();
    try (Babel babel = Projects.babel(project).babelVersion(major).threads(1).build()) {
      assertThat(babel.transform("export default this", watch).log()).containsExactly("held");
      System.gc();
      assertThat(babel.transform("export default 2", watch).log()).containsExactly("freed");
    }
  }

  @Test
  void aContextIsReplacedAfterManyEnvironmentsButNotAfterManyFiles() {
    write(project, "babel.config.cjs", "console.log('loading'); module.exports = {};");
    try (Babel babel = Projects.babel(project).noCache().threads(1).build()) {
      List<String> log = new ArrayList<>();
      for (int i = 0; i < 150; i++) {
        log.addAll(babel.transform("1", Options.builder().filename(i + ".js").build()).log());
      }
      assertThat(log).containsExactly("loading");
      for (int i = 0; i < 150; i++) {
        log.addAll(babel.transform("1", Options.builder().envName("e" + i).build()).log());
      }
      assertThat(log).containsExactly("loading", "loading");
    }
  }

  @Test
  void worksOnAfterAStackOverflow() {
    try (Babel babel = Projects.babel(project).threads(1).build()) {
      String nested = "[".repeat(400_000) + "]".repeat(400_000);
      BabelException error =
          failure(() -> babel.transform(nested, Options.builder().filename("deep.js").build()));
      assertThat(error.kind()).isEqualTo(Kind.TOO_DEEP);
      assertThat(error).hasMessageContaining("deep.js: the nesting passes the limit of 50000");
      assertThat(
              failure(() -> babel.transform("1", plugin("const f = () => f() + 1; f();"))).kind())
          .isEqualTo(Kind.TOO_DEEP);
      assertThat(babel.transform("a+b").code()).isEqualTo("a + b;");
    }
  }

  @Test
  void worksOnAfterADeadline() {
    try (Babel babel = Projects.babel(project).threads(1).build()) {
      Options endless =
          plugin("for (;;) try { for (;;); } catch {}").toBuilder()
              .timeout(Duration.ofMillis(500))
              .build();
      BabelException error = failure(() -> babel.transform("1", endless));
      assertThat(error.kind()).isEqualTo(Kind.TIMEOUT);
      assertThat(error).hasMessageContaining("deadline of 0.5 s");
      assertThat(babel.transform("a+b").code()).isEqualTo("a + b;");
    }
  }

  @Test
  void afterAWarmUpEachNewContextLoadsTheConfigBeforeItsFirstCall() {
    write(project, "babel.config.cjs", "console.log('loading'); module.exports = {};");
    try (Babel babel = Projects.babel(project).threads(1).build()) {
      assertThat(babel.transform("1").log()).containsExactly("loading");
      babel.warmUp();
      Options fatal = plugin("for (;;);").toBuilder().timeout(Duration.ofMillis(50)).build();
      assertThat(failure(() -> babel.transform("1", fatal)).kind()).isEqualTo(Kind.TIMEOUT);
      assertThat(babel.transform("2").log()).isEmpty();
    }
  }

  @Test
  void anInterruptCancelsTheCall() {
    try (Babel babel = Projects.babel(project).build()) {
      Thread.currentThread().interrupt();
      assertThat(failure(() -> babel.transform("1")).kind()).isEqualTo(Kind.CANCELLED);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(babel.transform("a+b").code()).isEqualTo("a + b;");
    }
  }

  @Test
  void closingCancelsCallsAndEndsItsThreads() throws Exception {
    Babel babel = Projects.babel(project).build();
    Set<Thread> before = workers();
    Options endless = plugin("for (;;);");
    CompletableFuture<BabelException> call =
        CompletableFuture.supplyAsync(() -> failure(() -> babel.transform("1", endless)));
    Set<Thread> own = Set.of();
    while (own.isEmpty() && !call.isDone()) {
      Thread.sleep(20);
      own =
          workers().stream().filter(thread -> !before.contains(thread)).collect(Collectors.toSet());
    }
    babel.close();
    assertThat(call.get().kind()).isEqualTo(Kind.CANCELLED);
    for (Thread thread : own) {
      thread.join(10_000);
    }
    assertThat(own).isNotEmpty().noneMatch(Thread::isAlive);
    assertThatIllegalStateException().isThrownBy(() -> babel.transform("1"));
    babel.close();
  }

  @Test
  void pluginsFindNoWayIntoJava() {
    String names = "['Java', 'Packages', 'java', 'Polyglot', 'Graal', 'load', 'babelBridgeHost']";
    Options probe =
        plugin(
            "path.pushContainer('body', types.expressionStatement(types.valueToNode("
                + names
                + ".filter(n => n in globalThis))));");
    try (Babel babel = Projects.babel(project).environment(Map.of()).build()) {
      assertThat(babel.transform("", probe).code()).isEqualTo("[];");
    }
  }
}
