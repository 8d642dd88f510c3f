package dev.strider.lang.builtin;

import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Java's failures with files as the exceptions that Python raises for them. */
public final class FileErrors {
  private FileErrors() {}

  public static JacException from(IOException failure, String path) {
    String reason = String.valueOf(failure instanceof FileSystemException known ? known.getReason() : failure.getMessage());
    return switch (failure) {
      case NoSuchFileException _ -> of(ExceptionTypes.FILE_NOT_FOUND_ERROR, 2, "No such file or directory", path);
      case AccessDeniedException _ -> of(ExceptionTypes.PERMISSION_ERROR, 13, "Permission denied", path);
      case FileAlreadyExistsException _ -> of(ExceptionTypes.FILE_EXISTS_ERROR, 17, "File exists", path);
      default -> reason.equals("Not a directory") ? of(ExceptionTypes.NOT_A_DIRECTORY_ERROR, 20, reason, path) : of(ExceptionTypes.OS_ERROR, 5, reason, path);
    };
  }

  static JacException isDirectory(String path) { return of(ExceptionTypes.IS_A_DIRECTORY_ERROR, 21, "Is a directory", path); }

  private static JacException of(JacType type, long number, String reason, String path) { return new JacException(type, JacTuple.of(number, reason, path)); }
}
