package dev.strider.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.deploy.Command.Ended;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "walk, walk",
    "run main.jac --fast, --fast",
    "run, FILE",
    "run main.jac --members 0, from 1 to 64",
    "run main.jac --travel sometimes, sometimes",
    "start --port 65535 --members 2, from 0 to 65534"
  })
  void mistakeInTheCommandLineExits2(String arguments, String named) throws Exception {
    Ended ended = Command.run(folder, arguments.split(" "));

    assertThat(ended.exitCode()).isEqualTo(2);
    assertThat(ended.err()).contains(named, "--help");
    assertThat(ended.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"run main.jac", "start --port 0"})
  void missingFileIsNamed(String arguments) throws Exception {
    assertOneLine(Command.run(folder, arguments.split(" ")), "no such file: main.jac");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run main.jac", "start --port 0 --members 2"})
  void syntaxErrorShowsItsPlace(String arguments) throws Exception {
    writeProgram("with entry {\n    total = 1 + ;\n}\n");

    assertProgramError(Command.run(folder, arguments.split(" ")), "main.jac:2:17", "total = 1 + ;");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run main.jac", "start --port 0", "start --port 0 --members 2"})
  void runTimeErrorShowsItsPlaceOnce(String arguments) throws Exception {
    writeProgram("with entry {\n    zero = 0;\n    share = 1 // zero;\n}\n");

    Ended ended = Command.run(folder, arguments.split(" "));

    assertProgramError(ended, "main.jac:3:13", "share = 1 // zero;");
    assertThat(ended.err()).containsOnlyOnce("ZeroDivisionError");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void busyPortIsNamed(int members) throws Exception {
    writeProgram("");
    int first = Ports.freeRun(members);

    try (ServerSocket busy = Ports.occupy(first + members - 1)) {
      assertOneLine(
          Command.run(folder, "start", "--port=" + first, "--members=" + members),
          "cannot listen on 127.0.0.1:" + busy.getLocalPort());
    }
  }

  /** A file is in the way, because permissions would not stop a test that runs as root. */
  @ParameterizedTest
  @ValueSource(strings = {"run main.jac", "start --port 0", "start --port 0 --members 2"})
  void unwritableDataFolderIsNamed(String arguments) throws Exception {
    writeProgram("node A {} with entry { try { root ++> A(); commit(); } except Exception { } }");
    Files.createFile(folder.resolve(".jac"));

    assertOneLine(
        Command.run(folder, arguments.split(" ")),
        "cannot write to the data folder " + folder.toRealPath().resolve(".jac/data"));
  }

  @Test
  void damagedStoreIsNamedOnceAndLeftAlone() throws Exception {
    writeProgram("");
    Path store =
        Files.createDirectories(folder.resolve(".jac/data")).resolve("main.strider.sqlite");
    Files.writeString(store, "not a store\n".repeat(100));

    assertOneLine(
        Command.run(folder, "start", "--port=0", "--members=2"),
        "cannot open " + store.toRealPath());
    assertThat(store).hasContent("not a store\n".repeat(100));
  }

  private void writeProgram(String text) throws Exception {
    Files.writeString(folder.resolve("main.jac"), text);
  }

  private static void assertOneLine(Ended ended, String start) {
    assertThat(ended.err()).startsWith("strider: " + start).hasLineCount(1);
    assertThat(ended.exitCode()).isEqualTo(1);
  }

  private static void assertProgramError(Ended ended, String place, String sourceLine) {
    assertThat(ended.err()).contains(place, sourceLine).doesNotContain("java", "dev.strider");
    assertThat(ended.exitCode()).isEqualTo(1);
  }
}
