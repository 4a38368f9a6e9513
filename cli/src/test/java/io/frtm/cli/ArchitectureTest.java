package io.frtm.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.frtm");

  @ParameterizedTest
  @CsvSource({
    "io.frtm.core.., org.apache.flink.. org.apache.kafka.. org.nd4j.. io.frtm.flink.. io.frtm.cli..",
    "io.frtm.input.., org.apache.flink.. org.apache.kafka.. org.nd4j.. io.frtm.flink.. io.frtm.cli..",
    "io.frtm.job.., io.frtm.trainer.. org.nd4j.. io.frtm.cli..",
    "io.frtm.trainer.., io.frtm.job.. org.apache.kafka.. io.frtm.cli..",
    "io.frtm.flink.., io.frtm.job.. io.frtm.trainer.. org.nd4j..",
    "io.frtm.console.., org.apache.flink.. org.nd4j.. io.frtm.flink.. io.frtm.job.. io.frtm.trainer.. io.frtm.cli..",
    "io.frtm.simulation.., org.apache.flink.. org.nd4j.. picocli.. io.frtm.job.. io.frtm.cli..",
    "io.frtm.cli.., org.nd4j.."
  })
  void aModuleKeepsToItsDependencies(String module, String forbidden) {
    noClasses()
        .that()
        .resideInAPackage(module)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden.split(" "))
        .check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.frtm.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
