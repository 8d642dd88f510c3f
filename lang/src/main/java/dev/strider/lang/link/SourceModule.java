package dev.strider.lang.link;

import dev.strider.lang.value.JacModule;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A module written in Jac, as a value. */
public final class SourceModule extends JacModule {
  private final Namespace namespace;

  SourceModule(String name, Namespace namespace) {
    super(name);
    this.namespace = namespace;
  }

  public Namespace namespace() {
    return namespace;
  }

  @Override
  public @Nullable Object find(String attribute) {
    return namespace.find(attribute);
  }

  @Override
  public void assign(String attribute, Object value) {
    namespace.global(attribute).set(value);
  }

  @Override
  public Collection<String> names() {
    return namespace.names();
  }
}
