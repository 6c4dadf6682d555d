package dev.babelbridge;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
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
    layers.optionalLayer("polyglot").definedBy("dev.babelbridge.polyglot");
    for (String name : new String[] {"cache", "engine", "asset", "format", "files", "json"}) {
      layers.layer(name).definedBy("dev.babelbridge.internal." + name);
    }
    layers.whereLayer("polyglot").mayOnlyAccessLayers("api", "files", "json");
    layers.whereLayer("api").mayOnlyAccessLayers("cache", "engine", "asset", "files", "json");
    layers.whereLayer("cache").mayOnlyAccessLayers("files", "json");
    layers.whereLayer("engine").mayOnlyAccessLayers("files", "json");
    layers.whereLayer("asset").mayOnlyAccessLayers("media", "format", "files", "json");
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
        .resideInAnyPackage("..media", "..internal.format", "..internal.files", "..internal.cache")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.graalvm..")
        .check(LIBRARY);
  }

  @Test
  void theDiskHasOneDoor() {
    noClasses()
        .that(not(resideInAPackage("..internal.files")))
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
