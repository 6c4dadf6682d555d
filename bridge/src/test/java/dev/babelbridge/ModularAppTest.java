package dev.babelbridge;

import static dev.babelbridge.Projects.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library on the module path, in a JVM of its own. */
class ModularAppTest {
  private static final Path LIBRARY = Projects.CHECKOUT.resolve("bridge/target/classes");

  /** The jars that Maven gives an application which depends on the library. */
  private static final Pattern DEPENDENCY =
      Pattern.compile("org/graalvm|drewnoakes|xmpcore|jackson-core|caffeine|jspecify");

  @TempDir Path app;

  @Test
  void exportsOnlyThePublicPackages() {
    ModuleDescriptor module =
        ModuleFinder.of(LIBRARY).find("dev.babelbridge").orElseThrow().descriptor();
    assertThat(module.exports().stream().flatMap(export -> export.targets().stream()))
        .allMatch(friend -> friend.startsWith("dev.babelbridge."));
    assertThat(module.opens()).isEmpty();
    assertThat(module.exports())
        .filteredOn(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .containsExactlyInAnyOrderElementsOf(
            module.packages().stream().filter(name -> !name.contains(".internal")).toList());
  }

  @Test
  void anAppThatRequiresItCompilesAFile() throws Exception {
    write(app, ".babelrc", "{presets: ['@babel/react'], plugins: ['transform-media-imports']}");
    write(app, "src/a.jsx", "import {width} from './a.jpg'; export default <img width={width} />");
    Projects.copy("media/made/jpeg-orientation-6-le.jpg", app.resolve("src/a.jpg"));
    Path info = write(app, "java/module-info.java", "module app { requires dev.babelbridge; }");
    Path main =
        write(
            app,
            "java/app/Main.java",
            """
            package app;

            import dev.babelbridge.Babel;
            import dev.babelbridge.build.Build;
            import java.nio.file.Path;

            public class Main {
              public static void main(String[] args) throws Exception {
                try (Babel babel = Babel.builder().noCache().build()) {
                  Build build = Build.builder(babel).input(Path.of("src")).outDir(Path.of("lib")).build();
                  System.out.println(Babel.class.getModule() + " " + build.run().errors());
                }
              }
            }
            """);
    String classes = app.resolve("classes").toString();
    String modules =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> DEPENDENCY.matcher(jar.replace('\\', '/')).find())
            .collect(Collectors.joining(File.pathSeparator, LIBRARY + File.pathSeparator, ""));

    ByteArrayOutputStream said = new ByteArrayOutputStream();
    String[] javac = {"-proc:none", "-p", modules, "-d", classes, info.toString(), main.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, said, said, javac))
        .as(said::toString)
        .isZero();
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-p",
                modules + File.pathSeparator + classes,
                "-m",
                "app/app.Main")
            .directory(app.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
        .contains("module dev.babelbridge []");
    assertThat(java.waitFor()).isZero();
    assertThat(app.resolve("lib/a.js"))
        .content()
        .contains("createElement")
        .doesNotContain("import");
  }
}
