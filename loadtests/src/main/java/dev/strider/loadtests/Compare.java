package dev.strider.loadtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.reverseOrder;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs benchmark programs on jaclang and then on Strider. Exits 1 if any checksum differs. */
public final class Compare {
  private Compare() {}

  /** Takes the path of jaclang's command, the path of Strider's, and then the programs. */
  public static void main(String[] arguments) throws InterruptedException {
    boolean agreed = true;
    try {
      for (String name : List.of(arguments).subList(2, arguments.length)) {
        Path program = Path.of(name);
        Comparison comparison =
            Comparison.of(run(Path.of(arguments[0]), program), run(Path.of(arguments[1]), program));
        System.out.println(program.getFileName() + "\n" + comparison.table());
        agreed &= comparison.agrees();
      }
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("compare: " + e.getMessage());
      agreed = false;
    }
    System.exit(agreed ? 0 : 1);
  }

  /** Each run has a folder of its own, and so starts with an empty graph. */
  private static String run(Path command, Path program) throws IOException, InterruptedException {
    if (!Files.isRegularFile(program)) {
      throw new IOException("no such file: " + program);
    }
    Path folder = Files.createTempDirectory("strider-compare");
    try {
      Path copy = Files.copy(program, folder.resolve(program.getFileName()));
      Process process =
          new ProcessBuilder(command.toAbsolutePath().toString(), "run", copy.toString())
              .directory(folder.toFile())
              .redirectError(Redirect.INHERIT)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(
            "%s ended with exit code %d on %s".formatted(command, process.exitValue(), program));
      }
      return output;
    } finally {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
