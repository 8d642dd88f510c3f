package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/** A value whose type a user derived from a builtin one, such as a subclass of dict. */
public class Derived extends JacValue {
  private final JacType type;
  private final @Nullable Object base;
  private final JacDict attributes = new JacDict();

  /** Makes a value that stands on a builtin one, or on none, as a plain {@code object()} does. */
  Derived(JacType type, @Nullable Object base) {
    this.type = type;
    this.base = base;
  }

  /** The builtin value underneath a derived one; any other value as it is. */
  public static Object unwrap(Object value) {
    return value instanceof Derived derived && derived.base != null ? derived.base : value;
  }

  @Override
  public JacType type() {
    return type;
  }

  @Override
  protected JacDict attributes() {
    return attributes;
  }
}
