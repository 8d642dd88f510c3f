package dev.strider.engine.runtime;

import dev.strider.engine.graph.AccessLevel;
import dev.strider.engine.graph.Id;
import java.util.Locale;

/** A change that was left out because the caller lacks the access it needs. */
public record Warning(
    Operation operation,
    Id target,
    String targetType,
    Id targetOwner,
    AccessLevel required,
    AccessLevel actual) {

  /** What the caller tried. */
  public enum Operation {
    EDGE_WRITE,
    EDGE_DELETE,
    FIELD_WRITE,
    DELETE,
    GRANT;

    /** The name that clients see. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public String message() {
    return "%s on %s %s was left out: it needs %s access, and the caller has %s"
        .formatted(operation.label(), targetType, target, required, actual);
  }
}
