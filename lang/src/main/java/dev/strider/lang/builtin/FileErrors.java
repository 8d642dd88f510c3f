package dev.strider.lang.builtin;

import dev.strider.engine.runtime.Session;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.Text;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Java's failures with files as the exceptions that Python raises for them. */
public final class FileErrors {
  /** Something done with a file. */
  @FunctionalInterface
  public interface Action {
    Object apply(Path path) throws IOException;
  }

  private FileErrors() {}

  /** Does something with the file of this name, at home. */
  public static Object attempt(String name, Action action) {
    Session.requireHome();
    try {
      if (name.isEmpty()) {
        throw new NoSuchFileException(name);
      }
      return action.apply(Path.of(name));
    } catch (IOException failure) {
      throw from(failure, name);
    } catch (InvalidPathException invalid) {
      throw Errors.valueError("invalid path " + Text.repr(name) + ": " + invalid.getReason());
    }
  }

  /** For the operations that Java allows on a folder, and Python does not. */
  public static void refuseFolder(Path path) {
    if (Files.isDirectory(path)) {
      throw of(ExceptionTypes.IS_A_DIRECTORY_ERROR, 21, "Is a directory", path.toString());
    }
  }

  static JacException from(IOException failure, String path) {
    String reason =
        String.valueOf(
            failure instanceof FileSystemException known
                ? known.getReason()
                : failure.getMessage());
    return switch (failure) {
      case NoSuchFileException _ ->
          of(ExceptionTypes.FILE_NOT_FOUND_ERROR, 2, "No such file or directory", path);
      case AccessDeniedException _ ->
          of(ExceptionTypes.PERMISSION_ERROR, 13, "Permission denied", path);
      case FileAlreadyExistsException _ ->
          of(ExceptionTypes.FILE_EXISTS_ERROR, 17, "File exists", path);
      default ->
          reason.equals("Not a directory")
              ? of(ExceptionTypes.NOT_A_DIRECTORY_ERROR, 20, reason, path)
              : of(ExceptionTypes.OS_ERROR, 5, reason, path);
    };
  }

  private static JacException of(JacType type, long number, String reason, String path) {
    return new JacException(type, JacTuple.of(number, reason, path));
  }
}
