package dev.babelbridge.polyglot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.Projects;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BabelFileSystemTest {
  @TempDir static Path project;
  private static Babel babel;
  private static Engine engine;
  private Path folder;
  private BabelFileSystem files;

  @BeforeAll
  static void start() {
    Projects.write(
        project,
        "babel.config.json",
        """
        {"presets": [["@babel/env", {"targets": {"chrome": "100"}}], "@babel/typescript",
                     ["@babel/react", {"runtime": "classic", "pragma": "Array.of"}]],
         "plugins": ["transform-media-imports"], "ignore": ["**/vendor"]}""");
    babel = Projects.babel(project).threads(1).build();
    engine = Engine.newBuilder("js").option("engine.WarnInterpreterOnly", "false").build();
  }

  @AfterAll
  static void stop() {
    engine.close();
    babel.close();
  }

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory(project, "café 100% ");
  }

  private Path write(String name, String text) {
    return Projects.write(folder, name, text);
  }

  private void image(String name, int width) {
    write(name, "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='10'/>");
  }

  /** The default export of "main" as text, loaded by a new file system and context. */
  private String run(ModuleSystem system) {
    files =
        system == ModuleSystem.ES_MODULES
            ? BabelFileSystem.esModules(babel)
            : BabelFileSystem.commonJs(babel);
    try (Context context = files.newContext().engine(engine).build()) {
      String main = "./" + folder.getFileName() + "/main";
      return files.load(context, main).getMember("default").asString();
    }
  }

  @ParameterizedTest
  @EnumSource
  void findsSourcesByShortNamesAndRunsEachOnce(ModuleSystem system) throws IOException {
    write(
        "main.jsx",
        """
        import a from './count'; import b from './count.ts'; import c from './count.js';
        import { view } from './parts'; import wide from './WIDE.JSX';
        export const late = () => 'cycle';
        export default [a, b, c, view(), wide].join(' ');""");
    write("count.ts", "export default (globalThis.runs = (globalThis.runs ?? 0) + 1) as number;");
    write(
        "parts/index.tsx",
        "import { late } from '../main'; export const view = () => <b>{late()}</b>;");
    Files.writeString(
        folder.resolve("WIDE.JSX"), "export default <i>é</i>;\r\n", StandardCharsets.UTF_16);
    assertThat(run(system)).isEqualTo("1 1 1 b,,cycle i,,é");
  }

  @Test
  void anyContextCanImportThroughIt() {
    write("App.jsx", "export * as all from './b'; export default (await import('./b')).b;");
    write("b.ts", "export const b: string = 'later';");
    String entry = "import app from './%s/App.jsx'; app".formatted(folder.getFileName());
    try (Context context = BabelFileSystem.esModules(babel).newContext().engine(engine).build()) {
      Source module =
          Source.newBuilder("js", entry + "; globalThis.got = app", "a.mjs").buildLiteral();
      context.eval(module);
      assertThat(context.eval("js", "got").asString()).isEqualTo("later");
    }
  }

  @Test
  void findsPackagesFromTheImporterAndLeavesThemUncompiled() {
    write("package.json", "{\"imports\": {\"#own/*\": \"./lib/*.ts\"}}");
    write("lib/x.ts", "export default 'own';");
    write("data.json", "\uFEFF{\"n\": 7}");
    write(
        "main.js",
        """
        import a from '@s/a'; import part from '@s/a/parts/one'; import b from 'b';
        import own from '#own/x'; import data from './data.json' with { type: 'json' };
        export default [a, part, b, own, data.n].join(' ');""");
    write(
        "node_modules/@s/a/package.json",
        """
        {"exports": {".": {"node": "./no.js", "require": "./no.js", "import": "./a.mjs"},
                     "./*": "./no.js", "./parts/*": "./dist/*.js"}}""");
    write("node_modules/@s/a/a.mjs", "export { default } from 'b';");
    write("node_modules/@s/a/dist/one.js", "export default String(( )  =>  1);");
    write("node_modules/@s/a/node_modules/b/index.js", "export default 'nested';");
    write("node_modules/b/package.json", "{\"main\": \"no.js\", \"module\": \"esm/b\"}");
    write("node_modules/b/esm/b.js", "export default 'top';");
    assertThat(run(ModuleSystem.ES_MODULES)).isEqualTo("nested ( )  =>  1 top own 7");
  }

  @Test
  void requiresPackagesByMainAndByExports() {
    write(
        "main.js",
        """
        import a from 'a'; import sub from 'a/sub'; import b from 'b'; import data from './data';
        export default [a, sub, b, data.n].join(' ');""");
    write("data.json", "{\"n\": 7}");
    write(
        "node_modules/a/package.json",
        """
        {"exports": {".": {"import": "./no.js", "require": "./d/a.cjs"}, "./sub": "./d/s.js"}}""");
    write("node_modules/a/d/a.cjs", "module.exports = 'a' + require('./s');");
    write("node_modules/a/d/s.js", "module.exports = 'sub';");
    write("node_modules/b/package.json", "{\"main\": \"lib/b\"}");
    write("node_modules/b/lib/b.js", "module.exports = String(( )  =>  1);");
    assertThat(run(ModuleSystem.COMMON_JS)).isEqualTo("asub sub ( )  =>  1 7");
  }

  @ParameterizedTest
  @EnumSource
  void aPackageFindsItselfItsImportsAndItsTsconfigPaths(ModuleSystem system) {
    write(
        "package.json",
        """
        {"name": "shop", "exports": {"./name": "./src/name.js"}, "imports": {"#n": "./src/name.js"}}""");
    write("tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./src/*\"],}}}");
    write("src/name.ts", "export default 'own' as string;");
    write(
        "main.js",
        """
        import a from 'shop/name'; import b from '#n'; import c from '@/name';
        export default [a, b, c].join();""");
    assertThat(run(system)).isEqualTo("own,own,own");
    assertThat(files.changed()).isFalse();
    write("package.json", "{}");
    assertThat(files.changed()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aNullConditionRefusesAndSoDoesAnUnlistedFile(ModuleSystem system) {
    write(
        "node_modules/kit/package.json",
        "{\"exports\": {\"import\": null, \"require\": null, \"default\": \"./index.js\"}}");
    write("node_modules/kit/index.js", "");
    for (String specifier : new String[] {"kit", "kit/index.js"}) {
      write("main.js", "import '" + specifier + "';");
      assertThatThrownBy(() -> run(system))
          .isInstanceOf(PolyglotException.class)
          .hasMessageContainingAll("\"exports\"", "package.json");
    }
    write(
        "main.js",
        system == ModuleSystem.ES_MODULES
            ? "export default await import('kit').then(() => 'loaded', () => 'refused');"
            : "export let r; try { require('kit'); } catch (e) { r = e.code; } export default r;");
    assertThat(run(system)).isIn("refused", "ERR_PACKAGE_PATH_NOT_EXPORTED");
  }

  @Test
  void anImportIsDecodedAndARequireIsNot() {
    write("my dir/é b.js", "export default 'decoded';");
    write("my%20dir/%C3%A9%20b.js", "export default 'literal';");
    write("main.js", "export { default } from './my%20dir/%C3%A9%20b.js';");
    assertThat(run(ModuleSystem.ES_MODULES)).isEqualTo("decoded");
    assertThat(run(ModuleSystem.COMMON_JS)).isEqualTo("literal");
  }

  @ParameterizedTest
  @EnumSource
  void moduleSyncIsOnlyForALoaderOfEsModules(ModuleSystem system) {
    write(
        "node_modules/kit/package.json",
        "{\"exports\": {\"module-sync\": \"./new.mjs\", \"default\": \"./old.cjs\"}}");
    write("node_modules/kit/new.mjs", "export default 'ES_MODULES';");
    write("node_modules/kit/old.cjs", "module.exports = 'COMMON_JS';");
    write("main.js", "export { default } from 'kit';");
    assertThat(run(system)).isEqualTo(system.name());
  }

  @Test
  void exportsWinOverAFileAtTheSamePathWhichThePackageCanStillRequire() {
    write(
        "node_modules/kit/package.json",
        "{\"exports\": {\"./a\": \"./b.js\", \"./a.js\": \"./b.js\"}}");
    write("node_modules/kit/a.js", "module.exports = 'file';");
    write(
        "node_modules/kit/b.js",
        """
        #!/usr/bin/env node
        'use strict';
        let missing; try { require('absent'); } catch (e) { missing = e.code; }
        module.exports = ['mapped', require('./a'), missing, (function () { return this; })()].join();""");
    write("main.js", "import a from 'kit/a'; import b from 'kit/a.js'; export default a + b;");
    assertThat(run(ModuleSystem.COMMON_JS)).isEqualTo("mapped,file,MODULE_NOT_FOUND,".repeat(2));
  }

  @Test
  void react18RendersByTheGlobalRequireAndByAModules() {
    Path installed = Projects.CHECKOUT.resolve("test-fixtures/projects/packages/babel7");
    String page =
        "require('react-dom/server').renderToString(require('react').createElement('b', null, 1))";
    try (Babel own = Projects.babel(installed).build()) {
      BabelFileSystem view = BabelFileSystem.commonJs(own);
      try (Context context =
          view.newContext().engine(engine).option("js.text-encoding", "true").build()) {
        context.eval("js", "globalThis.process = { env: { NODE_ENV: 'production' } }");
        assertThat(context.eval("js", page).asString()).isEqualTo("<b>1</b>");
        assertThat(view.load(context, "react-dom/server").getMember("version").asString())
            .startsWith("18.");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aStylesheetIsNamedAndPointsToBundling(ModuleSystem system) {
    write("main.js", "import './card.css';");
    Path css = write("card.css", ".title { color: red; }");
    assertThatThrownBy(() -> run(system)).hasMessageContainingAll(css.toString(), "bundling");
  }

  @Test
  void anIgnoredFileIsLoadedAsItIs() {
    write("main.js", "export { default } from './vendor/v.js';");
    write("vendor/v.js", "export default String(( )  =>  1);");
    assertThat(run(ModuleSystem.ES_MODULES)).isEqualTo("( )  =>  1");
  }

  @ParameterizedTest
  @EnumSource
  void aCompileErrorHasFileLineAndFrameAndItsCureIsNoticed(ModuleSystem system) {
    write("main.js", "export { default } from './bad';");
    Path bad = write("bad.jsx", "// one\nexport default <p>;");
    assertThatExceptionOfType(BabelException.class)
        .isThrownBy(() -> run(system))
        .satisfies(
            e -> {
              assertThat(e.file()).contains(bad);
              assertThat(e.line()).hasValue(2);
              assertThat(e.codeFrame().orElseThrow()).contains("> 2 | export default <p>;");
            });
    assertThat(files.changed()).isFalse();
    write("bad.jsx", "export default 'cured';");
    assertThat(files.changed()).isTrue();
    assertThat(run(system)).isEqualTo("cured");
  }

  @ParameterizedTest
  @EnumSource
  void aMissingModuleIsNamedAndItsArrivalIsNoticed(ModuleSystem system) {
    write("main.js", "export { default } from './absent';");
    assertThatThrownBy(() -> run(system))
        .isInstanceOf(PolyglotException.class)
        .hasMessageContaining("absent");
    assertThat(files.changed()).isFalse();
    write("absent.tsx", "export default 'here';");
    assertThat(files.changed()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void anErrorAtRunTimeHasTheSourcesLine(ModuleSystem system) {
    write("main.ts", "type A = {\n  a: 1\n};\n\nthrow new Error('boom');");
    assertThatExceptionOfType(PolyglotException.class)
        .isThrownBy(() -> run(system))
        .withMessageContaining("boom")
        .satisfies(e -> assertThat(e.getStackTrace()[0].getLineNumber()).isEqualTo(5));
  }

  @ParameterizedTest
  @EnumSource
  void tellsOfMediaAndOfEveryKindOfChange(ModuleSystem system) {
    String main = "import { width } from './logo.svg'; export default `${width}`;";
    write("main.js", main);
    image("logo.svg", 30);
    assertThat(run(system)).isEqualTo("30");
    String url = "/" + folder.getFileName() + "/logo.svg";
    assertThat(files.media()).containsOnlyKeys(url);
    assertThat(files.media().get(url).source()).isEqualTo(folder.resolve("logo.svg"));

    write("main.js", main);
    write("unrelated.js", "");
    assertThat(files.changed()).isFalse();
    image("logo.svg", 40);
    assertThat(files.changed()).isTrue();
    assertThat(run(system)).isEqualTo("40");
    assertThat(files.changed()).isFalse();
    write(".babelrc", "{}");
    assertThat(files.changed()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void worksInAProjectBehindALinkAndWithoutPresetEnv(ModuleSystem system, @TempDir Path other)
      throws IOException {
    write("package.json", "{\"babel\": {\"plugins\": [\"transform-media-imports\"]}}");
    write("main.js", "export { src as default } from './logo.svg';");
    image("logo.svg", 30);
    try (Babel linked =
        Projects.babel(Files.createSymbolicLink(other.resolve("link"), folder)).build()) {
      BabelFileSystem view =
          system == ModuleSystem.ES_MODULES
              ? BabelFileSystem.esModules(linked)
              : BabelFileSystem.commonJs(linked);
      try (Context context = view.newContext().engine(engine).build()) {
        assertThat(view.load(context, "./main.js").getMember("default").asString())
            .isEqualTo("/logo.svg");
      }
    }
  }

  @Test
  void twoImagesForOneUrlAreRefused() {
    write("main.js", "import './a/x.js'; import './b/x.js';");
    for (String part : new String[] {"a", "b"}) {
      String baseDir = folder.getFileName() + "/" + part;
      write(
          part + "/.babelrc",
          "{plugins: [['transform-media-imports', {baseDir: '" + baseDir + "'}]]}");
      write(part + "/x.js", "import './logo.svg';");
      image(part + "/logo.svg", part.charAt(0));
    }
    assertThatThrownBy(() -> run(ModuleSystem.ES_MODULES))
        .hasMessageContaining("both have the URL /logo.svg");
  }

  @Test
  void theCallersOptionsApplyBesideTheLoadersOwn() {
    write("main.js", "export default String(() => 1);");
    Options options = Options.builder().plugin("@babel/transform-arrow-functions").build();
    BabelFileSystem view = BabelFileSystem.commonJs(babel, options);
    try (Context context = view.newContext().engine(engine).build()) {
      Value exports = view.load(context, folder.resolve("main.js").toString());
      assertThat(exports.getMember("default").asString()).startsWith("function");
    }
  }

  @Test
  void isReadOnly() {
    Path file = write("main.js", "1");
    BabelFileSystem view = BabelFileSystem.esModules(babel);
    assertThatThrownBy(() -> view.newByteChannel(file, Set.of(StandardOpenOption.WRITE)))
        .isInstanceOf(SecurityException.class);
    assertThatThrownBy(() -> view.delete(file)).isInstanceOf(SecurityException.class);
    assertThatThrownBy(() -> view.move(file, folder.resolve("moved.js")))
        .isInstanceOf(SecurityException.class);
    assertThat(folder.toFile().list()).containsExactly("main.js");
    assertThat(file).hasContent("1");
  }
}
