package dev.strider.lang;

import dev.strider.engine.program.Endpoint;
import dev.strider.engine.program.Program;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.GraphException;
import dev.strider.engine.runtime.ProgramException;
import dev.strider.engine.value.None;
import dev.strider.engine.value.ValueModel;
import dev.strider.lang.codegen.CompiledModule;
import dev.strider.lang.graph.GraphBuiltins;
import dev.strider.lang.link.SourceModule;
import dev.strider.lang.link.Unwinding;
import dev.strider.lang.stdlib.Environment;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.Text;
import dev.strider.lang.value.Traceback;
import dev.strider.lang.value.UserType;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Jac program: an entry module and all that it imports. Many threads may run it at once. */
public final class JacProgram implements Program {
  private final Environment environment;
  private final UserType rootType;
  private final ModuleLoader modules;
  private final CompiledModule entry;
  private volatile List<Endpoint> endpoints = List.of();

  static {
    Unwinding.prepareForOverflow();
  }

  private JacProgram(Path file, List<String> arguments) {
    environment =
        new Environment(Stream.concat(Stream.of(file.toString()), arguments.stream()).toList());
    rootType = new GraphBuiltins(environment).rootType();
    modules = new ModuleLoader(environment, file);
    entry = modules.compileEntry();
  }

  /**
   * Compiles a file and its annexes. Each module that it imports is compiled when first imported.
   *
   * @param arguments what follows the file's name in {@code sys.argv}
   * @throws ProgramException if the file cannot be read or does not compile
   */
  public static JacProgram compile(Path file, List<String> arguments) {
    return new JacProgram(file, arguments);
  }

  /** The status that the program asked for, if this is what {@code sys.exit} raised. */
  public static OptionalInt exitCode(RuntimeException failure) {
    Object code = exitValue(failure);
    return switch (code) {
      case null -> OptionalInt.empty();
      case None _ -> OptionalInt.of(0);
      case Long status -> OptionalInt.of(status.intValue());
      case Boolean status -> OptionalInt.of(status ? 1 : 0);
      default -> OptionalInt.of(1);
    };
  }

  /** What {@code sys.exit("text")} has to say on standard error. */
  public static Optional<String> exitMessage(RuntimeException failure) {
    return Optional.ofNullable(exitValue(failure))
        .filter(code -> !(code instanceof None || code instanceof Long || code instanceof Boolean))
        .map(Text::str);
  }

  private static @Nullable Object exitValue(RuntimeException failure) {
    return failure instanceof JacException error
            && error.type().isSubtypeOf(ExceptionTypes.SYSTEM_EXIT)
        ? Attributes.get(error, "code")
        : null;
  }

  /** Any failure of a request or a script, for the program's author: never a Java stack trace. */
  public static String render(RuntimeException failure) {
    return switch (failure) {
      case ProgramException error -> error.render();
      case GraphException refusal when refusal.subject() instanceof UserType type ->
          type.renderAtDeclaration(Errors.caught(refusal));
      case GraphException refusal -> Errors.caught(refusal).render();
      default -> Traceback.render("InternalError", "a fault in Strider: " + failure, failure);
    };
  }

  /** Runs Jac code, so that what the engine or the JVM refuses leaves it as a Jac error. */
  static <T> T guarded(Supplier<T> code) {
    try {
      return code.get();
    } catch (GraphException | StackOverflowError thrown) {
      throw Errors.caught(thrown);
    }
  }

  Environment environment() {
    return environment;
  }

  @Override
  public void initialise(boolean asMain) {
    SourceModule module = guarded(() -> modules.runEntry(entry, asMain));
    endpoints = Endpoints.of(module.namespace());
  }

  @Override
  public List<Endpoint> endpoints() {
    return endpoints;
  }

  @Override
  public @Nullable Archetype archetype(String storedName) {
    return environment.types().find(storedName);
  }

  @Override
  public Archetype rootType() {
    return rootType;
  }

  @Override
  public ValueModel values() {
    return environment.values();
  }
}
