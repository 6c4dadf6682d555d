package dev.babelbridge;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.conditions.ArchConditions;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.babelbridge");

  @Test
  void dependenciesPointOneWay() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    layers.layer("api").definedBy("dev.babelbridge");
    layers.layer("media").definedBy("dev.babelbridge.media");
    layers.layer("build").definedBy("dev.babelbridge.build..");
    layers.layer("polyglot").definedBy("dev.babelbridge.polyglot");
    layers.layer("spi").definedBy("dev.babelbridge.spi");
    for (String name : "cache engine asset resolve format files json".split(" ", -1)) {
      layers.layer(name).definedBy("dev.babelbridge.internal." + name + "..");
    }
    layers
        .whereLayer("polyglot")
        .mayOnlyAccessLayers("api", "build", "engine", "resolve", "files", "json");
    layers.whereLayer("build").mayOnlyAccessLayers("api", "files", "json");
    layers
        .whereLayer("api")
        .mayOnlyAccessLayers("spi", "cache", "engine", "asset", "files", "json");
    layers.whereLayer("cache").mayOnlyAccessLayers("spi", "files", "json");
    layers.whereLayer("engine").mayOnlyAccessLayers("resolve", "files", "json");
    layers
        .whereLayer("asset")
        .mayOnlyAccessLayers("spi", "media", "cache", "resolve", "format", "files", "json");
    layers.whereLayer("resolve").mayOnlyAccessLayers("files", "json");
    layers.whereLayer("spi").mayNotAccessAnyLayer();
    layers.whereLayer("media").mayOnlyAccessLayers("format", "files");
    layers.whereLayer("format").mayNotAccessAnyLayer();
    layers.whereLayer("files").mayNotAccessAnyLayer();
    layers.whereLayer("json").mayNotAccessAnyLayer();
    layers.check(LIBRARY);
    slices().matching("dev.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  /**
   * Beside its own packages and the library's public ones, each module may use only these. The
   * library's module-info exports its internal ones to the modules that name them here.
   */
  private static final Map<String, String> ALSO_USED =
      Map.ofEntries(
          entry("ssr", "internal.(asset|files|json|resolve|tools)"),
          entry("inertia", "ssr"),
          entry("npm", "internal.(files|json)"),
          entry("images", ""),
          entry("redis", "internal.resolve"),
          entry("server", "internal.resolve"),
          entry("cli", "ssr|npm|server|server.http"),
          entry("build-steps", "ssr|inertia|npm"),
          entry("maven-plugin", "buildsteps"),
          entry("gradle-plugin", "buildsteps"),
          entry("spring-boot-starter", "ssr|inertia"));

  static List<String> modules() throws IOException {
    return Pattern.compile("<module>([\\w-]+)</module>")
        .matcher(Files.readString(Projects.CHECKOUT.resolve("pom.xml")))
        .results()
        .map(module -> module.group(1))
        .filter(module -> !module.matches("bridge|bench|test-support|compatibility"))
        .filter(module -> Files.exists(Projects.CHECKOUT.resolve(module + "/src/main/java")))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("modules")
  void aModuleUsesOnlyWhatIsBelowItAndHasNoCycle(String module) throws IOException {
    Map<String, Set<String>> uses = ModuleSources.uses(module);
    assertThat(uses).isNotEmpty();
    assertThat(ALSO_USED).containsKey(module);
    String allowed = "api|build|media|polyglot|spi|" + ALSO_USED.get(module);
    uses.forEach(
        (name, used) -> {
          assertThat(used).as(name).allMatch(one -> uses.containsKey(one) || one.matches(allowed));
          assertThat(ModuleSources.reachedFrom(name, uses)).as(name).doesNotContain(name);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "runtime, format|intl",
    "format, ''",
    "project, ''",
    "esbuild, ''",
    "bundler, esbuild|format|project",
    "styles, styles.scan|bundler|esbuild|format|project",
    "bundler.plugins, styles|styles.scan|bundler|esbuild|format|project"
  })
  void aPackageOfSsrKnowsOnlyThese(String name, String allowed) throws IOException {
    Map<String, Set<String>> uses = ModuleSources.uses("ssr");
    assertThat(uses).containsKey("ssr.internal." + name);
    assertThat(ModuleSources.reachedFrom("ssr.internal." + name, uses))
        .noneMatch(
            used -> used.startsWith("ssr") && !used.matches("ssr.internal.(" + allowed + ")"));
  }

  @Test
  void probingNeedsNoEngine() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..media", "..internal.format..", "..internal.files", "..internal.cache")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.graalvm..")
        .check(LIBRARY);
  }

  /** A build's outputs and the JIT's jars are no facts of any result. */
  @Test
  void theDiskHasOneDoor() {
    noClasses()
        .that(
            not(
                resideInAnyPackage(
                    "..internal.files", "..internal.jit", "dev.babelbridge.build..")))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Files.class, java.io.File.class, java.io.RandomAccessFile.class)
        .check(LIBRARY);
  }

  @Test
  void noInternalTypeShowsInTheApi() {
    DescribedPredicate<JavaCodeUnit> internalType =
        DescribedPredicate.describe(
            "an internal type in their signature",
            unit ->
                unit.getAllInvolvedRawTypes().stream()
                    .anyMatch(
                        type -> type.getPackageName().startsWith("dev.babelbridge.internal")));
    noCodeUnits()
        .that()
        .arePublic()
        .and()
        .areDeclaredInClassesThat()
        .arePublic()
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("..internal..")
        .should(ArchConditions.have(internalType))
        .check(LIBRARY);
  }
}
