package dev.strider.lang;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.lang.syntax.SyntaxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged programs compile or get a diagnostic; nothing else is thrown, and nothing hangs. */
class MutatedSourceTest {
  private static final String[] FRAGMENTS =
      "( ) [ ] { } : ; , . ? ` * = \" ' f\"{ \\ #* --> ->: +>: :+> |> lambda yield del visit else with can impl has super 1e 😀"
          .split(" ");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void endsWithAProgramOrADiagnostic(long seed) throws IOException {
    Random random = new Random(seed);
    List<Path> cases = ConformanceTest.expectedOutputs();
    int compiled = 0;
    int rejected = 0;
    for (int round = 0; round < 300; round++) {
      Path sample =
          Path.of(cases.get(random.nextInt(cases.size())).toString().replace(".out", ".jac"));
      String text = mutate(Files.readString(sample), random);
      try {
        JacProgram.compile(
            Files.write(folder.resolve("main.jac"), text.getBytes(UTF_8)), List.of());
        compiled++;
      } catch (SyntaxException diagnostic) {
        assertThat(diagnostic.render()).contains("SyntaxError", "^");
        rejected++;
      } catch (RuntimeException | AssertionError fault) {
        throw new AssertionError("seed " + seed + " broke the compiler with:\n" + text, fault);
      }
    }
    assertThat(List.of(compiled, rejected)).allMatch(count -> count > 20);
  }

  private static String mutate(String text, Random random) {
    int from = random.nextInt(text.length());
    int to = Math.min(text.length(), from + random.nextInt(12));
    String before = text.substring(0, from);
    return switch (random.nextInt(4)) {
      case 0 -> before;
      case 1 -> before + text.substring(to);
      case 2 -> text.substring(0, to) + text.substring(from);
      default ->
          before + " " + FRAGMENTS[random.nextInt(FRAGMENTS.length)] + " " + text.substring(from);
    };
  }
}
