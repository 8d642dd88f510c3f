package dev.strider.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strider.deploy.Command.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunIT {
  /** Adds a node, prints how many there are, and ends as its argument says. */
  private static final String COUNTER =
      """
      import sys;
      node Mark {}
      with entry {
          root ++> Mark();
          print(len([root -->]));
          if sys.argv[1] == "raise" {
              raise ValueError("no");
          }
          sys.exit(int(sys.argv[1]));
      }
      """;

  @TempDir Path folder;

  @Test
  void printsItsVersion() throws Exception {
    assertThat(Command.run(folder, "--version"))
        .isEqualTo(new Ended(0, "strider " + System.getProperty("strider.version") + "\n", ""));
  }

  @Test
  void scriptWithoutStoredDataWritesNothingAndLoadsNoPekko(@TempDir Path logs) throws Exception {
    Path script = write("hello.jac", "with entry { print(\"héllo 世界\"); }");
    Path classes = logs.resolve("classes");
    ProcessBuilder command = Command.strider(folder, "run", "hello.jac");
    command.environment().put("STRIDER_JAVA_OPTIONS", "-Xlog:class+load:file=" + classes);

    assertThat(Command.run(command)).isEqualTo(new Ended(0, "héllo 世界\n", ""));
    assertThat(folder.toFile().listFiles()).containsExactly(script.toFile());
    assertThat(Files.readAllLines(classes))
        .anyMatch(line -> line.contains("dev.strider.cli.Main"))
        .noneMatch(line -> line.contains("org.apache.pekko"));
  }

  @Test
  void passesArgumentsAndOpensAccentedPathsInAnAsciiLocale() throws Exception {
    write("plain.jac", "import sys; with entry { print(sys.argv[1:]); }");
    ProcessBuilder command = Command.strider(folder);
    // The shell makes the name, as this JVM's own locale may be unable to.
    String script =
        "name=$(printf 'caf\\303\\251 x.jac'); cp plain.jac \"$name\";"
            + " \"$0\" run \"$name\" \"$name\" --members 2 @x -- --members; rm \"$name\"";
    command.command().addAll(0, List.of("sh", "-c", script));

    assertThat(Command.run(command))
        .isEqualTo(new Ended(0, "['café x.jac', '@x', '--members']\n", ""));
  }

  @Test
  void onlySuccessCommitsAndJaclangsDatabaseIsUntouched() throws Exception {
    write("count.jac", COUNTER);
    Path jaclangs = write(".jac/data/count.db", "jaclang's own");
    var modified = Files.getLastModifiedTime(jaclangs);

    assertThat(Command.run(folder, "run", "count.jac", "0")).isEqualTo(new Ended(0, "1\n", ""));
    assertThat(Command.run(folder, "run", "count.jac", "7")).isEqualTo(new Ended(7, "2\n", ""));
    assertThat(Command.run(folder, "run", "count.jac", "raise").exitCode()).isEqualTo(1);
    assertThat(Command.run(folder, "run", "--members=3", "count.jac", "0"))
        .isEqualTo(new Ended(0, "2\n", ""));

    assertThat(jaclangs).hasContent("jaclang's own");
    assertThat(Files.getLastModifiedTime(jaclangs)).isEqualTo(modified);
    assertThat(jaclangs.getParent().toFile().list())
        .containsExactlyInAnyOrder("count.db", "count.strider.sqlite", "count.strider.lock");
  }

  @Test
  void outputAppearsWhileTheScriptRuns() throws Exception {
    write("slow.jac", "import time; with entry { print(\"begun\"); time.sleep(600); }");

    try (Command script = Command.start(folder, "run", "slow.jac")) {
      await().atMost(Command.PATIENCE).until(script::out, "begun\n"::equals);
      assertThat(script.stop().err()).isEmpty();
    }
  }

  @Test
  void scriptStopsWhenItsReaderHasGone() throws Exception {
    write("yes.jac", "with entry { while True { print(\"y\"); } }");
    Process script = Command.strider(folder, "run", "yes.jac").start();
    try {
      script.getInputStream().close();

      assertThat(script.waitFor(Command.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
      assertThat(script.errorReader().lines())
          .singleElement()
          .asString()
          .startsWith("strider: cannot write to standard output");
    } finally {
      script.destroyForcibly();
    }
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
