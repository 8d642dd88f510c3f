package dev.strider.lang.value;

import dev.strider.engine.runtime.Session;

/** A member of a type. A static field is given a new value in place, so lookups stay good. */
final class Binding {
  final JacType owner;
  private final boolean memberLocal;
  private volatile Object value;

  /** Takes whether the value is state, which each member of the cluster has for itself. */
  Binding(JacType owner, Object value, boolean memberLocal) {
    this.owner = owner;
    this.value = value;
    this.memberLocal = memberLocal;
  }

  Object read() {
    if (memberLocal) {
      Session.requireHome();
    }
    return value;
  }

  /** The value, for a caller that only looks at what kind of thing it is. */
  Object peek() {
    return value;
  }

  /** Assigns in place if that changes nothing about how the member behaves. */
  boolean tryAssign(Object newValue) {
    boolean plain = memberLocal && isPlain(value) && isPlain(newValue);
    if (plain) {
      value = newValue;
    }
    return plain;
  }

  private static boolean isPlain(Object value) {
    return !Sharing.isDefinition(value) && !Descriptor.controlsWrites(value);
  }
}
