package dev.babelbridge.compatibility;

import static dev.babelbridge.compatibility.Checkout.CURRENT;
import static dev.babelbridge.compatibility.Checkout.RELEASED;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.model.JApiClass;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program that was written against the released classes still compiles and links. */
class PublicApiTest {
  private static ApiComparison compare(String module) throws IOException {
    List<Path> classPath = new ArrayList<>(CURRENT.classPath());
    classPath.add(CURRENT.jar("inertia")); // The starter needs it, and the tool does not have it.
    return ApiComparison.of(
        RELEASED.jar(module), RELEASED.classPath(), CURRENT.jar(module), classPath);
  }

  @ParameterizedTest
  @CsvSource({
    "bridge, dev.babelbridge.Babel",
    "server, dev.babelbridge.server.BabelServer",
    "ssr, dev.babelbridge.ssr.Renderer",
    "spring-boot-starter, dev.babelbridge.spring.PageModel"
  })
  void nothingPublicIsRemovedOrChanged(String module, String entry) throws IOException {
    ApiComparison comparison = compare(module);
    assertThat(comparison.classes()).extracting(JApiClass::getFullyQualifiedName).contains(entry);
    assertThat(comparison.breaks()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"bridge, dev.babelbridge", "ssr, dev.babelbridge.ssr"})
  void aModuleKeepsItsNameAndOffersEveryReleasedPackage(String folder, String name)
      throws IOException {
    ModuleDescriptor module =
        ModuleFinder.of(CURRENT.jar(folder)).find(name).orElseThrow().descriptor();
    List<String> offered =
        module.isAutomatic()
            ? List.copyOf(module.packages())
            : module.exports().stream().filter(e -> !e.isQualified()).map(e -> e.source()).toList();
    assertThat(compare(folder).classes())
        .extracting(type -> type.getFullyQualifiedName().replaceFirst("\\.[^.]+$", ""))
        .isSubsetOf(offered);
  }

  @Test
  void theComparisonFindsBreaksAndLetsAdditionsPass(@TempDir Path folder) throws IOException {
    Path older =
        jar(
            folder.resolve("older"),
            """
            public static class Gone {}
            public void removed() {}
            public int retyped() { return 0; }
            public void hidden() {}
            public void checked() {}
            interface Private { class Nested {} }
            Api(int neverPublic) {}
            void neverPublic() {}""");
    Path newer =
        jar(
            folder.resolve("newer"),
            """
            public long retyped() { return 0; }
            void hidden() {}
            public void checked() throws Exception {}
            public void added() {}""");
    assertThat(ApiComparison.of(older, List.of(older), newer, List.of(newer)).breaks())
        .contains(
            "Api$Gone: CLASS_REMOVED",
            "Api#removed: METHOD_REMOVED",
            "Api#retyped: METHOD_RETURN_TYPE_CHANGED",
            "Api#hidden: METHOD_LESS_ACCESSIBLE",
            "Api#checked: METHOD_NOW_THROWS_CHECKED_EXCEPTION")
        .noneMatch(line -> line.matches("Api(#added|#new|#neverPublic|.Private).*"));
  }

  private static Path jar(Path folder, String members) throws IOException {
    Path source = Files.createDirectory(folder).resolve("Api.java");
    Files.writeString(source, "public final class Api {" + members + "}");
    run("javac", source.toString());
    run("jar", "cf", folder + ".jar", "-C", folder.toString(), ".");
    return Path.of(folder + ".jar");
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
