package dev.babelbridge;

import static dev.babelbridge.BabelTest.failure;
import static dev.babelbridge.Projects.write;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.babelbridge.BabelException.Kind;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a fixture folder cannot show: links, absolute paths, several calls, other file systems. */
class MediaPluginTest {
  private static final String IMPORT = "export {default} from './a.png'";

  @TempDir static Path root;
  private static Babel babel;
  private Path project;

  @BeforeAll
  static void start() {
    babel = Projects.babel(root).confineTo(List.of(root)).noCache().build();
  }

  @AfterAll
  static void stop() {
    babel.close();
  }

  @BeforeEach
  void makeProject() throws IOException {
    project = Files.createTempDirectory(root, "project");
    image(project.resolve("a.png"));
  }

  private static Path image(Path file) {
    return Projects.copy("media/made/png-rgba.png", file);
  }

  private Options.Builder options(String json) {
    return Options.builder()
        .json("{\"plugins\": [[\"transform-media-imports\", " + json.replace('\'', '"') + "]]}")
        .set("cwd", project.toString());
  }

  private TransformResult compile(String code, String json) {
    return babel.transform(code, options(json).filename("index.js").build());
  }

  @Test
  void printsThePlainObjectAndListsTheFile() {
    TransformResult result =
        compile("import a from './a.png';", "{'pathnamePrefix': '//cdn/x', 'outputRoot': 'out'}");
    assertThat(result.code())
        .isEqualTo(
            """
            const a = {
              pathname: "//cdn/x/a.png",
              src: "//cdn/x/a.png",
              width: 301,
              height: 167,
              aspectRatio: 1.802,
              heightToWidthRatio: 0.555,
              type: "png"
            };\
            """);
    MediaAsset asset = result.media().get(0);
    assertThat(asset.source()).isEqualTo(project.resolve("a.png"));
    assertThat(asset.output()).contains(project.resolve("out/x/a.png"));
    assertThat(asset.servedPath()).isEqualTo("/x/a.png");
    assertThat(asset.digest()).startsWith("SHA-256:1acfc73daa6f");
    assertThat(result.dependencies()).contains(asset.source());
  }

  @Test
  void takesAnAbsolutePathAndCodeWithoutAName() {
    image(project.resolve("app/b.png"));
    String code = "import " + Json.write(project.resolve("a.png")) + "; import './b.png';";
    assertThat(babel.transform(code, options("{}").set("root", "app").build()).media())
        .map(MediaAsset::pathname)
        .containsExactly("/a.png", "/app/b.png");
  }

  @Test
  void findsCallsInATreeThatComesWithoutItsText() {
    Options options = options("{}").build();
    String ast = babel.parse("exports.a = require('./a.png').width", options).orElseThrow();
    assertThat(Modules.exportsOf(babel.transformFromAst(ast, "", options).code()))
        .containsEntry("a", 301);
  }

  @Test
  void leavesAnIdenticalOutputAndReplacesAnother() throws IOException {
    Path output = image(project.resolve("out/a.png"));
    Object identity = Files.readAttributes(output, BasicFileAttributes.class).fileKey();
    compile(IMPORT, "{'outputRoot': 'out'}");
    assertThat(Files.readAttributes(output, BasicFileAttributes.class).fileKey())
        .isEqualTo(identity);

    Path source = Projects.copy("media/made/png-palette.png", project.resolve("a.png"));
    assertThat(compile(IMPORT, "{'outputRoot': 'out'}").code()).contains("width: 123");
    assertThat(output).hasSameBinaryContentAs(source);
  }

  @Test
  void twoModulesCannotBindDifferentFilesForOnePath() {
    Projects.copy("media/made/png-palette.png", project.resolve("src/_/a.png"));
    String json = "{'baseDir': 'src', 'outputRoot': 'out'}";
    compile(IMPORT, json);
    assertThat(failure(() -> compile("import './src/_/a.png'", json)))
        .hasMessageContaining("both bound for " + project.resolve("out/_/a.png"));
    assertThat(project.resolve("out/_/a.png")).hasSameBinaryContentAs(project.resolve("a.png"));
  }

  @Test
  void followsNoLinkOutOfTheOutputRoot() throws IOException {
    Path elsewhere = Files.createDirectory(project.resolve("elsewhere"));
    Files.createSymbolicLink(Files.createDirectory(project.resolve("out")).resolve("x"), elsewhere);
    assertThat(failure(() -> compile(IMPORT, "{'pathnamePrefix': 'x', 'outputRoot': 'out'}")))
        .hasMessageContaining("out of outputRoot");
    assertThat(elsewhere).isEmptyDirectory();
  }

  @Test
  void aBaseDirCountsUnderEitherOfItsNames() throws IOException {
    Files.createSymbolicLink(project.resolve("link"), project);
    assertThat(compile(IMPORT, "{'baseDir': 'link'}").media().get(0).pathname())
        .isEqualTo("/a.png");
  }

  @Test
  void readsNoMediaOutsideItsBounds(@TempDir Path outside) throws IOException {
    Path secret = image(outside.resolve("secret.png"));
    Files.createSymbolicLink(project.resolve("link.png"), secret);
    Files.createSymbolicLink(
        Files.createDirectory(project.resolve("node_modules")).resolve("linked"), outside);
    for (Object specifier :
        List.of(secret, outside.resolve("absent.png"), "./link.png", "linked/secret.png")) {
      assertThat(failure(() -> compile("import " + Json.write(specifier), "{}")).kind())
          .isEqualTo(Kind.FORBIDDEN);
    }
    assertThat(failure(() -> compile("import 'absent/a.png'", "{}")).kind()).isEqualTo(Kind.SOURCE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"?raw'", "?inline'", "' with {type: 'text'}", "' with {type: 'bytes'}"})
  void givesAConfinedCallerTheContentOfMediaAlone(String form) {
    write(project, ".env", "PASSWORD=hidden");
    String json = "{'imageExtensions': ['env', 'png']}";
    assertThat(failure(() -> compile("import a from './.env" + form, json)))
        .hasMessageContaining("Cannot import")
        .hasMessageNotContaining("PASSWORD");
    assertThat(compile("import a from './a.png" + form, json).code()).contains("const a = ");
  }

  @Test
  void keepsTheOrderOfManyFiles() {
    List<String> names = IntStream.range(0, 40).mapToObj(i -> "/" + i + ".png").toList();
    names.forEach(name -> image(project.resolve("." + name)));
    String code = names.stream().map(n -> "import '." + n + "';").collect(joining());
    assertThat(compile(code + code, "{'outputRoot': 'out'}").media())
        .allSatisfy(asset -> assertThat(asset.output().orElseThrow()).hasSize(2947))
        .map(MediaAsset::pathname)
        .isEqualTo(names);
  }

  @Test
  void namesTheImportOfOneCopyAmongManyThatFails() {
    IntStream.range(0, 40).forEach(i -> image(project.resolve(i + ".png")));
    write(project, "out/33.png/in-the-way", "");
    String code =
        IntStream.range(0, 40).mapToObj("import './%d.png';\n"::formatted).collect(joining());
    BabelException error = failure(() -> compile(code, "{'outputRoot': 'out'}"));
    assertThat(error).hasMessageContaining("cannot write " + project.resolve("out/33.png"));
    assertThat(error.line()).hasValue(34);
  }

  /** Where the tree is asked for as well, Babel's generator prints all of it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'comments': false}",
        "{'compact': true}",
        "{'retainLines': true}",
        "{'sourceMaps': 'inline'}",
        "{'auxiliaryCommentBefore': 'added'}",
        "{'generatorOpts': {'jsescOption': {'quotes': 'single'}}}",
        "{'presets': [['@babel/env', {'targets': 'ie 11', 'modules': 'commonjs'}]]}"
      })
  void printsItsConstantsAsBabelWould(String json) {
    image(project.resolve("café.png"));
    write(project, "b.svg", "<svg width=\"6000\" height='1'>\r\n\t<!-- \\ ` </script> --></svg>");
    String code =
        """
        'use strict';

        import first from './a.png';
        import other from 'other'; // after

        import a from './a.png';
        import b, {width} from './b.svg';
        import accented from './café.png';
        import c from './a.png';
        import d from './a.png';
        import 'effect';

        /* before
           code */
        export default [first, other, a, b, width, accented, c, d, late];
        import late from './a.png';
        """;
    Options.Builder options = options("{'extras': true}").json(json.replace('\'', '"'));
    String printed = babel.transform(code, options.build()).code();
    assertThat(printed)
        .contains("aspectRatio")
        .isEqualTo(babel.transform(code, options.set("ast", true).build()).code());
  }

  @Test
  void aDigestIsOneThatAnyJvmCanCheck() {
    assertThat(compile(IMPORT, "{'hash': {'algo': 'sm3'}}").media().get(0).digest())
        .startsWith("SHA-256:1acfc73daa6f");
  }

  @Test
  void aComputedPathFollowsNoLinkInCircles() throws IOException {
    Files.createSymbolicLink(project.resolve("again"), project);
    assertThat(compile("require(`./${name}.png`)", "{}").media())
        .map(MediaAsset::pathname)
        .containsExactly("/a.png");
  }

  @Test
  void refusesToInlineAHugeFile() throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(project.resolve("a.png").toFile(), "rw")) {
      file.setLength(33L << 20);
    }
    assertThat(failure(() -> compile(IMPORT, "{'base64': {'maxSize': 1e9}}")))
        .hasMessageContaining("over the limit of 32 MiB");
    assertThat(failure(() -> compile("import a from './a.png?raw'", "{}")))
        .hasMessageContaining("over the limit of 32 MiB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'baseDir': 1}                    | "baseDir" must be a string, not 1
          {'pathnamePrefix': ['a']}         | "pathnamePrefix" must be a string
          {'outputRoot': true}              | "outputRoot" must be a string
          {'videoExtensions': ['']}         | "videoExtensions" must be a list of extensions
          {'hash': 'md5'}                   | "hash" must be true, false or an object
          {'md5': {'length': 4.5}}          | "md5.length" must be a whole number
          {'hash': {'delimiter': '/../'}}   | "hash.delimiter" must be text that fits
          {'base64': {'maxSize': -1}}       | "base64.maxSize" must be a whole number
          {'alias': {'@': null}}            | "alias.@" must be a string, not null
          {'alias': {'*/*': 'src'}}         | keys have at most one *
          {'newUrl': 'yes'}                 | "newUrl" must be true or false
          {'defaultExport': 'string'}       | must be "object", "url" or "both", not "string"
          {'hash': {'algo': 'md4'}}         | "hash.algo" must be a hash that Node has
          {'extras': ['width']}             | "extras" must be true, false or some of
          """)
  void namesAWrongOption(String json, String message) {
    assertThat(failure(() -> compile(IMPORT, json))).hasMessageContaining(message);
  }

  @Test
  void seesTheValuesThatOnlyCodeCanGive() {
    String config = "module.exports = {plugins: [['transform-media-imports', %s]]}";
    Options options = Options.builder().set("cwd", project.toString()).build();
    write(project, "babel.config.js", config.formatted("{base64: {maxSize: Infinity}}"));
    assertThat(babel.transform(IMPORT, options).code()).contains("data:image/png;base64,iVBOR");
    write(project, "babel.config.js", config.formatted("{hash: () => 'x'}"));
    assertThat(failure(() -> babel.transform(IMPORT, options)))
        .hasMessageContaining("not a function");
  }

  @Test
  void worksOnWindowsPaths() throws IOException {
    Configuration windows = Configuration.windows().toBuilder().setRoots("C:\\", "D:\\").build();
    try (FileSystem disk = Jimfs.newFileSystem(windows)) {
      Path app = disk.getPath("C:\\My App");
      write(app, ".babelrc", "{plugins: [['transform-media-imports', {outputRoot: 'out'}]]}");
      write(app, "src\\a.js", "import './img/a.png'; import 'D:/art/b.png'; import 'pkg/c.png';");
      List.of("src\\img\\a.png", "D:\\art\\b.png", "node_modules\\pkg\\c.png")
          .forEach(name -> image(app.resolve(name)));
      try (Babel onWindows = Projects.babel(app).build()) {
        assertThat(onWindows.transformFile(app.resolve("src\\a.js")).media())
            .map(MediaAsset::pathname)
            .containsExactly("/src/img/a.png", "/_/_/art/b.png", "/node_modules/pkg/c.png");
      }
      assertThat(app.resolve("out\\src\\img\\a.png")).hasSize(2947);
    }
  }
}
