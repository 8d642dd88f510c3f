package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/**
 * A {@code has} field.
 *
 * @param init whether the generated constructor sets it, as it does unless postinit is to
 * @param constant the default, if it is a literal
 * @param factory what makes the default for each instance, if it is not
 * @param annotation whatever the compiler keeps about the declared type
 */
public record Field(
    String name,
    boolean init,
    @Nullable Object constant,
    @Nullable Object factory,
    @Nullable Object annotation) {
  public boolean hasDefault() {
    return constant != null || factory != null;
  }

  /** A fresh default, or null if there is none. */
  public @Nullable Object defaultValue() {
    return factory != null ? Calls.call0(factory) : constant;
  }
}
