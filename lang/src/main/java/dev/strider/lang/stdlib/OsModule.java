package dev.strider.lang.stdlib;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Session;
import dev.strider.lang.builtin.FileErrors;
import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.JacDict;
import dev.strider.lang.value.NativeModule;
import dev.strider.lang.value.Strings;
import java.nio.file.Files;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The module {@code os}. Each program has its own copy of the environment variables. */
final class OsModule implements NativeModule.Contents {
  private final Environment environment;
  private final JacDict variables = new JacDict();

  OsModule(Environment environment) {
    this.environment = environment;
    System.getenv().forEach(variables::put);
  }

  @Override
  public @Nullable Object make(String name) {
    return switch (name) {
      case "environ" -> variables;
      case "getenv" ->
          Builtin.of(
              name,
              "key default?",
              (key, fallback) -> {
                Session.requireHome();
                return Objects.requireNonNullElse(variables.get(Strings.from(key)), fallback);
              });
      case "getcwd" -> Builtin.of(name, PathModule::workingFolder);
      case "remove", "unlink" -> Builtin.of(name, "path", OsModule::remove);
      case "path" -> environment.module("os.path");
      case "sep" -> "/";
      case "linesep" -> "\n";
      case "name" -> "posix";
      default -> null;
    };
  }

  private static Object remove(Object name) {
    return FileErrors.attempt(
        Strings.from(name),
        path -> {
          FileErrors.refuseFolder(path);
          Files.delete(path);
          return NONE;
        });
  }
}
