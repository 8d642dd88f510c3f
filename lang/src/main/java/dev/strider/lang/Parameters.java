package dev.strider.lang;

import static java.util.Objects.requireNonNull;

import dev.strider.engine.program.DeclaredType;
import dev.strider.engine.program.Parameter;
import dev.strider.lang.link.Annotation;
import dev.strider.lang.link.CompiledFunction;
import dev.strider.lang.syntax.FunctionDef;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.CallBuilder;
import dev.strider.lang.value.Field;
import dev.strider.lang.value.UserType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Describes the parameters that a client fills in by name, and calls with them. */
final class Parameters {
  private Parameters() {}

  /** A type's fields, or the parameters of its own {@code init}. */
  static List<Parameter> ofConstructor(UserType type) {
    if (Attributes.find(type, "__init__") instanceof CompiledFunction init) {
      return ofFunction(init, 1);
    }
    return type.fields().stream().filter(Field::init).map(Parameters::ofField).toList();
  }

  private static Parameter ofField(Field field) {
    DeclaredType type =
        field.annotation() instanceof Annotation written
            ? new DeclaredTypes(written.namespace()).of(written.type())
            : DeclaredType.ANY;
    Supplier<Object> defaultValue =
        () -> JacProgram.guarded(() -> requireNonNull(field.defaultValue()));
    return new Parameter(field.name(), type, field.hasDefault() ? defaultValue : null);
  }

  static List<Parameter> ofFunction(CompiledFunction function, int skipped) {
    DeclaredTypes types = new DeclaredTypes(function.template().namespace());
    List<FunctionDef.Parameter> declared = function.template().parameters();
    List<Parameter> parameters = new ArrayList<>();
    for (int i = skipped; i < declared.size(); i++) {
      FunctionDef.Parameter parameter = declared.get(i);
      if (parameter.kind() != FunctionDef.Parameter.Kind.REST
          && parameter.kind() != FunctionDef.Parameter.Kind.KEYWORD_REST) {
        Object value = function.defaultValue(i);
        parameters.add(
            new Parameter(
                parameter.name(), types.of(parameter.type()), value == null ? null : () -> value));
      }
    }
    return List.copyOf(parameters);
  }

  static Object construct(UserType type, Map<String, Object> arguments) {
    CallBuilder call = new CallBuilder();
    arguments.forEach(call::keyword);
    return JacProgram.guarded(() -> call.call(type));
  }

  /** Calls a function, or a decorator's wrapper around the declared one. */
  static Object call(Object callee, CompiledFunction declared, Map<String, Object> arguments) {
    CallBuilder call = new CallBuilder();
    Map<String, Object> named = new LinkedHashMap<>(arguments);
    List<FunctionDef.Parameter> parameters = declared.template().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).kind() == FunctionDef.Parameter.Kind.POSITIONAL_ONLY) {
        Object given = named.remove(parameters.get(i).name());
        Object value = given != null ? given : declared.defaultValue(i);
        if (value == null) {
          break;
        }
        call.add(value);
      }
    }
    named.forEach(call::keyword);
    return call.call(callee);
  }
}
