package dev.strider.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies point inward. This module is the one that sees all the others. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.strider");

  @Test
  void modulesUseOnlyThoseBeneathThem() {
    var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module : "proto engine lang persistence cluster gateway cli".split(" ")) {
      modules = modules.layer(module).definedBy("dev.strider." + module + "..");
    }
    modules
        .ensureAllClassesAreContainedInArchitecture()
        .whereLayer("proto")
        .mayNotAccessAnyLayer()
        .whereLayer("engine")
        .mayOnlyAccessLayers("proto")
        .whereLayer("lang")
        .mayOnlyAccessLayers("engine")
        .whereLayer("persistence")
        .mayOnlyAccessLayers("proto")
        .whereLayer("cluster")
        .mayOnlyAccessLayers("engine", "persistence", "proto")
        .whereLayer("gateway")
        .mayOnlyAccessLayers("engine", "proto")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.pekko.., dev.strider.cluster.. dev.strider.persistence..",
    "java.sql.., dev.strider.persistence..",
    "org.sqlite.., dev.strider.persistence..",
    "io.grpc.., dev.strider.gateway.. dev.strider.proto..",
    "com.linecorp.armeria.., dev.strider.gateway..",
    "java.lang.classfile.., dev.strider.lang..",
    "picocli.., dev.strider.cli.."
  })
  void libraryStaysInItsModules(String library, String modules) {
    noClasses()
        .that()
        .resideOutsideOfPackages(modules.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  @Test
  void syntaxKnowsNothingOfEvaluation() {
    classes()
        .that()
        .resideInAPackage("dev.strider.lang.syntax..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("dev.strider.lang.syntax..", "java..", "org.jspecify..", "")
        .check(PRODUCT);
  }

  @Test
  void valuesKnowNothingOfTheCompiler() {
    noClasses()
        .that()
        .resideInAPackage("dev.strider.lang.value..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..lang.syntax..", "..lang.resolve..", "..lang.codegen..")
        .check(PRODUCT);
  }
}
