package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/** A function in a type that takes neither an instance nor the type. */
public final class StaticMethod extends Descriptor {
  private final Object function;

  public StaticMethod(Object function) {
    this.function = function;
  }

  @Override
  Object get(@Nullable Object instance, JacType type) {
    return function;
  }

  @Override
  public JacType type() {
    return Types.STATIC_METHOD;
  }
}
