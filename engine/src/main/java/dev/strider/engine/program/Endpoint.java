package dev.strider.engine.program;

import java.util.List;
import java.util.Map;

/** A walker that clients may spawn, or a function that they may call. */
public interface Endpoint {
  /** What an endpoint is. */
  enum Kind {
    WALKER,
    FUNCTION
  }

  Kind kind();

  String name();

  /** Whether a caller needs no token. */
  boolean isPublic();

  /** A walker's fields or a function's parameters, in declaration order. */
  List<Parameter> parameters();

  /** What a function declares that it returns. */
  DeclaredType returnType();

  /**
   * Runs in the current session. A function is called to its end, and gives its result. A walker is
   * only constructed: the result is the {@code Walker}, for the caller to spawn.
   *
   * @param arguments program values by parameter name; those left out take their defaults
   */
  Object invoke(Map<String, Object> arguments);
}
