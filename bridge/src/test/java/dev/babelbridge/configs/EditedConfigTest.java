package dev.babelbridge.configs;

import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.babelbridge.Babel;
import dev.babelbridge.Projects;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One Babel, and a project that changes under it. Edits keep a file's size where they can. */
class EditedConfigTest {
  private static final String RENAME =
      "module.exports = (_, {to}) => ({visitor: {Identifier(p) { p.node.name = to + %s; }}});";

  @TempDir Path project;

  private Babel babel(boolean cache) {
    Babel.Builder builder = Projects.babel(project).threads(1);
    return (cache ? builder : builder.noCache()).build();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void seesConfigsComeChangeAndGo(boolean cache) throws IOException {
    write(project, "package.json", "{}");
    write(project, "rename.js", RENAME.formatted("''"));
    Path source = write(project, "src/a.js", "a;");
    try (Babel babel = babel(cache)) {
      Supplier<String> code = () -> babel.transformFile(source).code();
      assertThat(code.get()).isEqualTo("a;");
      write(project, "babel.config.json", "{plugins: [['./rename', {to: 'b'}]]}");
      assertThat(code.get()).isEqualTo("b;");
      write(project, "babel.config.json", "{plugins: [['./rename', {to: 'c'}]]}");
      assertThat(code.get()).isEqualTo("c;");

      String config = "module.exports = {plugins: [['../rename', {to: '%s'}]]};";
      Path babelrc = write(project, "src/.babelrc.js", config.formatted("d"));
      assertThat(code.get()).isEqualTo("d;");
      write(project, "src/.babelrc.js", config.formatted("'"));
      assertThatThrownBy(code::get).hasMessageContaining(babelrc.toString());
      write(project, "src/.babelrc.js", config.formatted("e"));
      assertThat(code.get()).isEqualTo("e;");

      Path ignore = write(project, ".babelignore", "src");
      assertThat(babel.transformFile(source).ignored()).isTrue();
      Files.delete(ignore);
      Files.delete(babelrc);
      assertThat(code.get()).isEqualTo("c;");
      Files.delete(project.resolve("babel.config.json"));
      assertThat(code.get()).isEqualTo("a;");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void seesPluginsAndTheirDependenciesChange(boolean cache) {
    write(project, "babel.config.json", "{plugins: [['rename', {to: 'b'}]]}");
    Path source = write(project, "a.js", "a;");
    try (Babel babel = babel(cache)) {
      Supplier<String> code = () -> babel.transformFile(source).code();
      assertThatThrownBy(code::get).hasMessageContaining("babel-plugin-rename");
      String plugin = "node_modules/babel-plugin-rename/index.js";
      write(project, plugin, RENAME.formatted("require('dep') + 1"));
      write(project, "node_modules/dep/index.js", "module.exports = 'x';");
      assertThat(code.get()).isEqualTo("bx1;");
      write(project, plugin, RENAME.formatted("require('dep') + 2"));
      assertThat(code.get()).isEqualTo("bx2;");
      write(project, "node_modules/dep/index.js", "module.exports = 'y';");
      assertThat(code.get()).isEqualTo("by2;");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void seesTheBrowsersChange(boolean cache) throws IOException {
    write(project, "babel.config.json", "{presets: ['@babel/env']}");
    Path source = write(project, "a.js", "a ** b;");
    try (Babel babel = babel(cache)) {
      Supplier<String> code = () -> babel.transformFile(source).code();
      assertThat(code.get()).contains("Math.pow");
      Path list = write(project, ".browserslistrc", "chrome 90");
      assertThat(code.get()).contains("**");
      write(project, ".browserslistrc", "chrome 50");
      assertThat(code.get()).contains("Math.pow");
      Files.delete(list);
      write(project, "package.json", "{\"browserslist\": \"chrome 90\"}");
      assertThat(code.get()).contains("**");
    }
  }

  @Test
  void onWindowsAcrossDrives() throws IOException {
    Configuration drives = Configuration.windows().toBuilder().setRoots("C:\\", "D:\\").build();
    try (FileSystem disk = Jimfs.newFileSystem(drives)) {
      Path app = disk.getPath("C:\\My App");
      Path other = disk.getPath("D:\\shared");
      write(other, "rename.js", RENAME.formatted("1"));
      write(
          app,
          "babel.config.js",
          """
          module.exports = {
            ignore: ['src\\\\vendor'],
            overrides: [
              {test: 'src/**/*.js', plugins: [['D:\\\\shared\\\\rename.js', {to: 'near'}]]},
              {test: 'D:/shared', plugins: [['D:/shared/rename', {to: 'far'}]]},
            ],
          };
          """);
      Path near = write(app, "src/x/a.js", "a;");
      try (Babel babel = Projects.babel(app).threads(1).build()) {
        assertThat(babel.transformFile(disk.getPath("src\\x\\a.js")).code()).isEqualTo("near1;");
        assertThat(babel.transformFile(write(other, "a.js", "a;")).code()).isEqualTo("far1;");
        assertThat(babel.transformFile(write(app, "src/vendor/a.js", "a;")).ignored()).isTrue();
        write(other, "rename.js", RENAME.formatted("2"));
        assertThat(babel.transformFile(near).code()).isEqualTo("near2;");
      }
    }
  }
}
