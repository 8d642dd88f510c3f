package dev.strider.lang.link;

import dev.strider.engine.runtime.Session;
import dev.strider.lang.value.EnumMember;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.JacCallable;
import dev.strider.lang.value.JacModule;
import dev.strider.lang.value.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * One name of a module. Each member has its own, so a walker that is away may read it only if every
 * member is sure to hold the same value.
 */
public final class Global {
  private final Namespace namespace;
  private final String name;
  private @Nullable Object value;
  private boolean mayBeRebound;
  private boolean isPortable = true;
  private boolean isListed;

  Global(Namespace namespace, String name) {
    this.namespace = namespace;
    this.name = name;
  }

  /** Whether a value is a part of the program, rather than something that it worked out. */
  static boolean isDefinition(Object value) {
    return value instanceof JacCallable
        ? Sharing.isSameEverywhere(value)
        : value instanceof JacModule || value instanceof EnumMember;
  }

  /** The value, or else the builtin of this name. */
  public Object get() {
    Object current = find();
    return current != null ? current : builtin();
  }

  @Nullable Object find() {
    if (!isPortable) {
      Session.requireHome();
    }
    return value;
  }

  private Object builtin() {
    Object builtin = namespace.environment().builtin(name);
    if (builtin == null) {
      throw Errors.nameError("name '" + name + "' is not defined");
    }
    return builtin;
  }

  /** Assigns a value that the program worked out, or null to delete the name. */
  public void set(@Nullable Object newValue) {
    store(newValue, false);
  }

  /** Assigns a value that the program's text alone decides. */
  public void define(Object newValue) {
    store(newValue, Sharing.isSameEverywhere(newValue));
  }

  /** Takes the value of another module's global. */
  void copy(Global other) {
    store(other.value, other.isPortable);
  }

  void expectRebinding() {
    mayBeRebound = true;
    isPortable = false;
  }

  private void store(@Nullable Object newValue, boolean isSameEverywhere) {
    Session.requireHome();
    isPortable = isSameEverywhere && !mayBeRebound;
    value = newValue;
    if (!isListed) {
      isListed = true;
      namespace.list(name);
    }
  }
}
