package dev.babelbridge.internal.resolve;

import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TsConfigTest {
  @TempDir Path project;
  private Reads reads;

  private void json(String name, String text) {
    write(project, name, text.replace('\'', '"'));
  }

  private TsConfig config() {
    reads = new Reads(new Workspace(project, Map.of(), List.of()));
    return TsConfig.nearest(reads, project.resolve("app/src")).orElseThrow();
  }

  private List<String> candidates(String specifier) {
    return config().candidates(specifier).stream()
        .map(path -> project.relativize(path).toString().replace('\\', '/'))
        .toList();
  }

  @Test
  void anExactKeyWinsThenTheLongestPrefixThenBaseUrl() {
    json(
        "app/tsconfig.json",
        """
        {'compilerOptions': {'baseUrl': 'src', 'paths': {
          '@/*': ['a/*', 'b/*'], '@/art/*.svg': ['../art/*.min.svg'], '@/one': ['1']}}}""");
    assertThat(candidates("@/x.png")).containsExactly("app/src/a/x.png", "app/src/b/x.png");
    assertThat(candidates("@/art/y.svg")).containsExactly("app/art/y.min.svg");
    assertThat(candidates("@/one")).containsExactly("app/src/1");
    assertThat(candidates("art/z.svg")).containsExactly("app/src/art/z.svg");
    assertThat(candidates("./z.svg")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileAsPeopleSaveIt(String charset) throws IOException {
    String text =
        "\uFEFF// a\r\n{/* b */\r\n\u00a0\u00a0\"compilerOptions\": {\"paths\": {\"@/*\": [\"é//x/*\",],},},} // c";
    Files.createDirectory(project.resolve("app"));
    Files.writeString(project.resolve("app/jsconfig.json"), text, Charset.forName(charset));
    assertThat(candidates("@/a")).containsExactly("app/é/x/a");
  }

  @Test
  void theNearestFileDecidesEvenIfItIsEmpty() {
    json("tsconfig.json", "{'compilerOptions': {'baseUrl': '.'}}");
    assertThat(candidates("a")).containsExactly("a");
    json("app/jsconfig.json", "// nothing");
    assertThat(reads.facts()).anyMatch(fact -> !fact.holds(reads.workspace()));
    assertThat(candidates("a")).isEmpty();
  }

  @Test
  void inheritedPathsStartAtTheirOwnFileUnlessABaseUrlIsSet() {
    json("base/paths.json", "{'compilerOptions': {'paths': {'~/*': ['./lib/*']}}}");
    json("base/url.json", "{'compilerOptions': {'baseUrl': '../web'}}");
    json("app/tsconfig.json", "{'extends': '../base/paths'}");
    assertThat(candidates("~/a")).containsExactly("base/lib/a");
    json("app/tsconfig.json", "{'extends': ['../base/paths.json', '../base/url']}");
    assertThat(candidates("~/a")).containsExactly("web/lib/a");
    json("app/tsconfig.json", "{'extends': '../base/url', 'compilerOptions': {'baseUrl': null}}");
    assertThat(candidates("a")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "plain/tsconfig", "field", "@s/mapped/strict"})
  void extendsAPackage(String name) {
    String base = "{'compilerOptions': {'paths': {'~/*': ['${configDir}/src/*']}}}";
    json("node_modules/plain/tsconfig.json", base);
    json("node_modules/field/package.json", "{'main': 'no.js', 'tsconfig': 'own.json'}");
    json("node_modules/field/own.json", base);
    json("node_modules/@s/mapped/package.json", "{'exports': {'./*': './all/*.json'}}");
    json("node_modules/@s/mapped/all/strict.json", base);
    json("app/tsconfig.json", "{'extends': ['absent', '" + name + "']}");
    assertThat(candidates("~/a")).containsExactly("app/src/a");
    assertThat(config().missingBases()).containsExactly("absent");
  }

  @Test
  void followsAConfigThatOnlyListsOthers() {
    json("app/tsconfig.json", "{'files': [], 'references': [{'path': './tsconfig.app.json'}]}");
    json("app/tsconfig.app.json", "{'compilerOptions': {'paths': {'@/*': ['./src/*']}}}");
    assertThat(candidates("@/a")).containsExactly("app/src/a");
  }

  @Test
  void aBrokenFileIsNamed() {
    json("app/tsconfig.json", "{'extends': './other'}");
    json("app/other.json", "{\n'a' 1}");
    assertThatThrownBy(this::config).hasMessageContaining("other.json: Not valid JSON at line 2");
    json("app/other.json", "{'extends': './tsconfig.json'}");
    assertThatThrownBy(this::config).hasMessageContaining("lead back to itself");
  }
}
