package dev.strider.lang.value;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A module: a named space of attributes. */
public abstract class JacModule extends JacValue {
  private final String name;

  protected JacModule(String name) {
    this.name = name;
  }

  public final String name() {
    return name;
  }

  /** The attribute of this name, or null. */
  public abstract @Nullable Object find(String attribute);

  public abstract void assign(String attribute, Object value);

  /** The attributes that the module can list. One written in Java makes its own on demand. */
  public abstract Collection<String> names();

  @Override
  public final JacType type() {
    return Types.MODULE;
  }

  @Override
  protected String repr() {
    return "<module '" + name + "'>";
  }
}
