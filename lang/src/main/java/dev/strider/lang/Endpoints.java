package dev.strider.lang;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strider.engine.program.DeclaredType;
import dev.strider.engine.program.Endpoint;
import dev.strider.engine.program.Parameter;
import dev.strider.engine.runtime.Archetype;
import dev.strider.lang.graph.GraphBuiltins;
import dev.strider.lang.link.CompiledFunction;
import dev.strider.lang.link.Definitions;
import dev.strider.lang.link.Namespace;
import dev.strider.lang.stdlib.asyncio.EventLoop;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Coroutine;
import dev.strider.lang.value.JacCallable;
import dev.strider.lang.value.UserType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds what clients may call. */
final class Endpoints {
  private static final int MAX_WRAPPERS = 32;

  private Endpoints() {}

  /** The walkers, and the functions written in Jac, that a module names without an underscore. */
  static List<Endpoint> of(Namespace namespace) {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String name : namespace.names()) {
      Object value = namespace.find(name);
      Endpoint endpoint = value == null || name.startsWith("_") ? null : endpoint(name, value);
      if (endpoint != null && !GraphBuiltins.hasOwnProtocol(requireNonNull(value))) {
        endpoints.add(endpoint);
      }
    }
    return List.copyOf(endpoints);
  }

  private static @Nullable Endpoint endpoint(String name, Object value) {
    if (value instanceof UserType type) {
      return type.kind() == Archetype.Kind.WALKER ? new WalkerEndpoint(name, type) : null;
    }
    return value instanceof JacCallable
            && unwrapped(value) instanceof CompiledFunction declared
            && !declared.name().equals("<lambda>")
        ? new FunctionEndpoint(name, value, declared)
        : null;
  }

  /** The function beneath any decorators that say what they wrap. */
  private static Object unwrapped(Object callable) {
    Object inner = callable;
    for (int depth = 0; depth < MAX_WRAPPERS; depth++) {
      inner = requireNonNullElse(Attributes.find(inner, "__wrapped__"), inner);
    }
    return inner;
  }

  private record WalkerEndpoint(
      String name, UserType type, List<Parameter> parameters, boolean isPublic)
      implements Endpoint {
    WalkerEndpoint(String name, UserType type) {
      this(name, type, Parameters.ofConstructor(type), Definitions.isPublic(type));
    }

    @Override
    public Kind kind() {
      return Kind.WALKER;
    }

    @Override
    public DeclaredType returnType() {
      return DeclaredType.ANY;
    }

    @Override
    public Object invoke(Map<String, Object> arguments) {
      return Parameters.construct(type, arguments);
    }
  }

  private record FunctionEndpoint(
      String name,
      Object callee,
      CompiledFunction declared,
      List<Parameter> parameters,
      DeclaredType returnType)
      implements Endpoint {
    FunctionEndpoint(String name, Object callee, CompiledFunction declared) {
      this(
          name,
          callee,
          declared,
          Parameters.ofFunction(declared, 0),
          new DeclaredTypes(declared.template().namespace()).of(declared.template().returns()));
    }

    @Override
    public Kind kind() {
      return Kind.FUNCTION;
    }

    @Override
    public boolean isPublic() {
      return declared.template().isPublic();
    }

    @Override
    public Object invoke(Map<String, Object> arguments) {
      return JacProgram.guarded(
          () -> {
            Object result = Parameters.call(callee, declared, arguments);
            return result instanceof Coroutine started ? EventLoop.complete(started) : result;
          });
    }
  }
}
