package dev.strider.engine.program;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A field or a parameter that a client fills in.
 *
 * @param defaultValue evaluates the default in the current session; null if there is none
 */
public record Parameter(String name, DeclaredType type, @Nullable Supplier<Object> defaultValue) {
  public boolean isRequired() {
    return defaultValue == null;
  }
}
