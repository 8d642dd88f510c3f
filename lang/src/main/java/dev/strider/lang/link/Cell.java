package dev.strider.lang.link;

import dev.strider.engine.runtime.Session;
import dev.strider.lang.value.Errors;
import org.jspecify.annotations.Nullable;

/** A variable that inner functions share with the function that owns it. */
public final class Cell {
  /** A walker that is away runs on a thread of its own, so its own closures need no trip home. */
  private final long creator = Thread.currentThread().threadId();

  private @Nullable Object value;

  private Cell(@Nullable Object value) {
    this.value = value;
  }

  public static Cell holding(@Nullable Object value) {
    return new Cell(value);
  }

  /** The value as its owner reads it, or null if it has none. */
  public @Nullable Object peek() {
    return value;
  }

  /** The value as an inner function reads it. The closure may be older than the request. */
  public Object read(String name, boolean isRebound) {
    Object current = value;
    if (isForeign() && (isRebound || current == null || !Global.isDefinition(current))) {
      Session.requireHome();
    }
    if (current == null) {
      throw Errors.nameError(
          "cannot access free variable '%s' where it is not associated with a value in enclosing scope"
              .formatted(name));
    }
    return current;
  }

  public void set(@Nullable Object newValue) {
    if (isForeign()) {
      Session.requireHome();
    }
    value = newValue;
  }

  private boolean isForeign() {
    return creator != Thread.currentThread().threadId();
  }
}
