package dev.babelbridge;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.conditions.ArchConditions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  /** By their sources, since these modules are compiled after this test has run. */
  @ParameterizedTest
  @CsvSource({
    "ssr, internal|build|media|polyglot|ssr(\\.internal)?",
    "images, spi|media|images",
    "redis, spi|redis",
    "server, build|media|spi|server",
    "cli, build|media|ssr|server|cli",
    "maven-plugin, build|ssr|maven",
    "spring-boot-starter, polyglot|ssr|spring"
  })
  void otherModulesUseOnlyThePublicApiBelowThem(String module, String allowed) throws IOException {
    // The one decoder of percent escapes is for all of them.
    Pattern name =
        Pattern.compile(
            "dev\\.babelbridge\\.(?!internal\\.resolve\\.PercentEscapes)([a-z]+(?:\\.internal)?)\\b");
    List<Path> sources;
    try (Stream<Path> all = Files.walk(Projects.CHECKOUT.resolve(module + "/src/main/java"))) {
      sources = all.filter(Files::isRegularFile).toList();
    }
    assertThat(sources).isNotEmpty();
    for (Path source : sources) {
      assertThat(name.matcher(Files.readString(source)).results().map(found -> found.group(1)))
          .as("the packages that %s uses", source)
          .allMatch(used -> used.matches(allowed));
    }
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
