package dev.strider.lang;

import dev.strider.lang.syntax.Parser;
import dev.strider.lang.syntax.Source;
import dev.strider.lang.syntax.Tree;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.JacException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads and parses the files of one module. */
final class SourceFiles {
  static final String EXTENSION = ".jac";
  private static final String ANNEX = ".impl" + EXTENSION;

  private SourceFiles() {}

  /** The file's name without its extension. */
  static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(EXTENSION) ? name.substring(0, name.length() - EXTENSION.length()) : name;
  }

  static Tree parse(Path file) {
    try {
      return Parser.parse(Source.read(file));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /**
   * The files that hold the bodies of a module {@code m}: those in the folder {@code m.impl}, and
   * those named {@code m.impl.jac} or {@code m.*.impl.jac} beside it or in the folder {@code impl}.
   */
  static List<Tree> parseAnnexes(Path file) {
    String stem = stem(file);
    List<Path> annexes = new ArrayList<>(annexesIn(file.resolveSibling(""), stem + "."));
    annexes.addAll(annexesIn(file.resolveSibling(stem + ".impl"), ""));
    annexes.addAll(annexesIn(file.resolveSibling("impl"), stem + "."));
    return annexes.stream().map(SourceFiles::parse).toList();
  }

  private static List<Path> annexesIn(Path folder, String prefix) {
    if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).startsWith(prefix))
          .filter(file -> file.toString().endsWith(ANNEX))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw unreadable(folder, e);
    }
  }

  private static JacException unreadable(Path path, IOException cause) {
    String reason =
        switch (cause) {
          case NoSuchFileException _ -> "there is no such file";
          case AccessDeniedException _ -> "permission is denied";
          default ->
              Files.isDirectory(path) ? "it is a folder" : String.valueOf(cause.getMessage());
        };
    return Errors.of(ExceptionTypes.OS_ERROR, "cannot read " + path + ": " + reason);
  }
}
