package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/** A function in a type that takes the type as its first argument. */
public final class ClassMethod extends Descriptor {
  private final Object function;

  public ClassMethod(Object function) {
    this.function = function;
  }

  @Override
  Object get(@Nullable Object instance, JacType type) {
    return new BoundMethod(Calls.callable(function), type);
  }

  @Override
  public JacType type() {
    return Types.CLASS_METHOD;
  }
}
