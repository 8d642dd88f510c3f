package dev.strider.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchRuntimeException;

import dev.strider.engine.runtime.Engine;
import dev.strider.engine.runtime.EngineSettings;
import dev.strider.engine.runtime.Outcome;
import dev.strider.engine.runtime.Placement;
import dev.strider.engine.runtime.Travel;
import dev.strider.engine.testing.MemoryGraph;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Runs Jac programs in this process, on a graph in memory. */
final class Scripts {
  private Scripts() {}

  static Engine engine(JacProgram program, Consumer<String> output) {
    MemoryGraph graph = new MemoryGraph();
    return new Engine(
        program, () -> graph, new EngineSettings(Travel.AUTO, Placement.LOCAL, output));
  }

  /** What a file prints when it is run as a script. Its failure is thrown. */
  static String run(Path file) {
    JacProgram program = JacProgram.compile(file, List.of());
    StringBuilder output = new StringBuilder();
    initialise(engine(program, output::append), program, true);
    return output.toString();
  }

  static void initialise(Engine engine, JacProgram program, boolean asMain) {
    valueOf(
        engine.script(
            _ -> {
              program.initialise(asMain);
              return true;
            }));
  }

  static <T> T valueOf(Outcome<T> outcome) {
    return switch (outcome) {
      case Outcome.Committed<T> committed -> committed.value();
      case Outcome.Failed<T> failed -> throw failed.error();
      default -> throw new AssertionError(outcome);
    };
  }

  static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The report of a program that fails, with its files named as from their own folder. */
  static String failureOf(Path folder, String text) {
    Path file = write(folder, "main.jac", text);
    RuntimeException failure = catchRuntimeException(() -> run(file));
    assertThat(failure).as("the failure of %s", text).isNotNull();
    return JacProgram.render(failure).replace(folder + File.separator, "");
  }
}
