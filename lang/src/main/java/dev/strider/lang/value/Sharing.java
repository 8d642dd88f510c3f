package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

/** Tells which long-lived values a travelling walker may read on any member. */
public final class Sharing {
  private Sharing() {}

  /** Whether a value cannot change, so that each member's own copy of it is as good as another. */
  public static boolean isSameEverywhere(Object value) {
    if (isDefinition(value)) {
      return !(value instanceof BoundMethod);
    }
    if (value == NONE || value instanceof String || Numbers.isNumber(value)) {
      return true;
    }
    return switch (value) {
      case JacTuple tuple -> tuple.asList().stream().allMatch(Sharing::isSameEverywhere);
      case JacSet set -> set.isFrozen() && isSameEverywhere(JacTuple.from(set));
      case JacBytes bytes -> !bytes.isMutable();
      default -> value instanceof JacRange || value instanceof Singleton;
    };
  }

  /** Whether a value is part of the program's text rather than of its state. */
  static boolean isDefinition(Object value) {
    return value instanceof JacCallable
        || value instanceof Descriptor
        || value instanceof JacModule
        || value instanceof EnumMember;
  }
}
