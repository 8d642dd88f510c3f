package dev.strider.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.strider.engine.runtime.ProgramException;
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
    noClasses()
        .that()
        .resideInAPackage("dev.strider.lang.syntax..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.strider..")
                .and(resideOutsideOfPackage("dev.strider.lang.syntax.."))
                // A syntax error is shown to the author as any other error in a program is.
                .and(not(equivalentTo(ProgramException.class))))
        .check(PRODUCT);
  }

  @Test
  void valuesKnowNothingOfResolutionOrCodeGeneration() {
    noClasses()
        .that()
        .resideInAPackage("dev.strider.lang.value..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..lang.resolve..", "..lang.codegen..")
        .check(PRODUCT);
  }
}
