package dev.strider.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each Jac file that has its expected output beside it. */
class ConformanceTest {
  private static final Path SHARED = Path.of("..", "conformance", "language");
  private static final List<String> AREAS =
      List.of("graph", "older", "control", "objects", "modules", "values");

  /** In {@code oracle}, jaclang 0.16.7 made the output. It cannot run those in {@code beyond}. */
  private static final Path OWN = Path.of("src", "test", "resources", "cases");

  static List<Path> expectedOutputs() throws IOException {
    List<Path> outputs = new ArrayList<>();
    for (Path folder :
        Stream.concat(AREAS.stream().map(SHARED::resolve), Stream.of(OWN)).toList()) {
      try (Stream<Path> files = Files.walk(folder)) {
        files.filter(file -> file.toString().endsWith(".out")).sorted().forEach(outputs::add);
      }
    }
    return outputs;
  }

  @ParameterizedTest
  @MethodSource("expectedOutputs")
  void printsWhatIsExpected(Path expected) throws IOException {
    Path program = Path.of(expected.toString().replaceFirst("\\.out$", ".jac"));

    assertThat(Scripts.run(program)).isEqualTo(Files.readString(expected));
  }
}
