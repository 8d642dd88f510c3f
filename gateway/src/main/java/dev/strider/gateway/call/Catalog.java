package dev.strider.gateway.call;

import dev.strider.engine.program.Endpoint;
import dev.strider.engine.program.Program;
import dev.strider.gateway.error.ApiException;
import dev.strider.gateway.error.ErrorCode;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The walkers and functions that clients can reach: all whose names start with no underscore. */
public final class Catalog {
  private final Map<String, Endpoint> walkers = new LinkedHashMap<>();
  private final Map<String, Endpoint> functions = new LinkedHashMap<>();

  public Catalog(Program program) {
    for (Endpoint endpoint : program.endpoints()) {
      if (!endpoint.name().startsWith("_")) {
        byName(endpoint.kind()).put(endpoint.name(), endpoint);
      }
    }
  }

  /** In declaration order. */
  public Collection<Endpoint> all(Endpoint.Kind kind) {
    return Collections.unmodifiableCollection(byName(kind).values());
  }

  public Endpoint require(Endpoint.Kind kind, String name) {
    Endpoint endpoint = byName(kind).get(name);
    if (endpoint == null) {
      throw new ApiException(
          ErrorCode.NOT_FOUND, "there is no " + label(kind) + " named '" + name + "'");
    }
    return endpoint;
  }

  static String label(Endpoint.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private Map<String, Endpoint> byName(Endpoint.Kind kind) {
    return switch (kind) {
      case WALKER -> walkers;
      case FUNCTION -> functions;
    };
  }
}
