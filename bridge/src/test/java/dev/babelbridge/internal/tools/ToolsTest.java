package dev.babelbridge.internal.tools;

import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.Babel;
import dev.babelbridge.Projects;
import dev.babelbridge.internal.engine.SharedEngine;
import dev.babelbridge.internal.json.Fields;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolsTest {
  private static final ToolScript SCRIPT =
      new ToolScript(
          "Shouter",
          """
          exports.shout = async ({ file, data }) => {
            const shout = await tool.load(tool.find('shouter', file + '/..'));
            const text = await tool.forgetting(() => tool.require('fs').readFileSync(file, 'utf8'));
            return { text: shout(text + data + tool.ask({}).mark) };
          };
          exports.fail = () => { throw Object.assign(new Error('no'), { file: 'a', line: 2 }); };
          exports.hang = () => { for (;;); };
          """);

  @TempDir Path folder;
  private Path project;

  @BeforeEach
  void writeProject() {
    project = checkout("first");
  }

  private Path checkout(String name) {
    Path root = folder.resolve(name);
    write(root, "node_modules/shouter/index.js", "exports.default = (s) => s.toUpperCase()");
    write(root, "node_modules/shouter/package.json", "{\"main\": \"main.js\"}");
    write(root, "node_modules/shouter/main.js", "module.exports = require('./index').default");
    write(root, "words.txt", "hello");
    return root;
  }

  private Babel.Builder builder(Path root) {
    return Projects.babel(root).cacheDir(folder.resolve("cache")).cacheSize(1 << 20);
  }

  private static ToolReply call(Babel babel, String function, String data) {
    ToolCall call = new ToolCall(function, babel.cwd().resolve("words.txt"), Map.of(), data);
    return Tools.of(babel).run(SCRIPT, call, (question, reads) -> Map.of("mark", "!"));
  }

  private static String shout(Babel babel, String data) {
    return call(babel, "shout", data).value().string("text");
  }

  @Test
  void aHitStartsNoEngineAtAnyPath() {
    try (Babel babel = builder(project).build()) {
      assertThat(shout(babel, " you")).isEqualTo("HELLO YOU!");
    }
    long started = SharedEngine.contextsStarted();
    try (Babel babel = builder(checkout("second")).build()) {
      assertThat(shout(babel, " you")).isEqualTo("HELLO YOU!");
      assertThat(SharedEngine.contextsStarted()).isEqualTo(started);
      assertThat(shout(babel, " all")).isEqualTo("HELLO ALL!");
    }
  }

  @Test
  void theContextIsKeptUntilItsCodeChanges() {
    try (Babel babel = builder(project).build()) {
      shout(babel, "");
      long started = SharedEngine.contextsStarted();
      write(project, "words.txt", "goodbye");
      assertThat(shout(babel, "")).isEqualTo("GOODBYE!");
      assertThat(SharedEngine.contextsStarted()).isEqualTo(started);

      write(project, "node_modules/shouter/main.js", "export default (s) => s + s");
      assertThat(shout(babel, "")).isEqualTo("goodbye!goodbye!");
    }
  }

  @Test
  void failuresAreReplies() {
    try (Babel babel = builder(project).build()) {
      Fields error = call(babel, "fail", "").error().orElseThrow();
      assertThat(error.string("message")).isEqualTo("no");
      assertThat(error.number("line").intValue()).isEqualTo(2);
    }
    try (Babel babel = builder(project).timeout(Duration.ofMillis(200)).build()) {
      assertThat(call(babel, "hang", "").error().orElseThrow().string("message"))
          .isEqualTo("timed out: Shouter passed its deadline of 0.2 s");
    }
  }
}
