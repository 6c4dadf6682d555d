package dev.babelbridge;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.conditions.ArchConditions;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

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
    layers.optionalLayer("spi").definedBy("dev.babelbridge.spi");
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

  /** A build's outputs are no facts of any result, so that package writes by itself. */
  @Test
  void theDiskHasOneDoor() {
    noClasses()
        .that(not(resideInAnyPackage("..internal.files", "dev.babelbridge.build..")))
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
