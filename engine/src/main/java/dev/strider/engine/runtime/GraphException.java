package dev.strider.engine.runtime;

import org.jspecify.annotations.Nullable;

/** The engine refuses what a program asked. Languages raise it as an error of their own. */
public final class GraphException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why the engine refused. */
  public enum Reason {
    /** The caller may not read a node or an edge that the program holds a reference to. */
    DENIED,
    /** A field of a stored node or edge holds a value that cannot be stored. */
    UNSTORABLE,
    /** The operation makes no sense for its operands, or stored data does not fit the program. */
    INVALID
  }

  private final Reason reason;
  private final transient @Nullable Archetype subject;

  public GraphException(Reason reason, String message) {
    this(reason, message, null);
  }

  GraphException(Reason reason, String message, @Nullable Archetype subject) {
    super(message);
    this.reason = reason;
    this.subject = subject;
  }

  /** The type at fault, to point at when the refusal comes after the program's last line. */
  public @Nullable Archetype subject() {
    return subject;
  }

  public Reason reason() {
    return reason;
  }
}
