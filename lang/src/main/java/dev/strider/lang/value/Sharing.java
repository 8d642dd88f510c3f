package dev.strider.lang.value;

import dev.strider.engine.value.None;

/** Tells which long-lived values a travelling walker may read on any member. */
public final class Sharing {
  private Sharing() {}

  /** Whether a value cannot change, so that each member's own copy of it is as good as another. */
  public static boolean isSameEverywhere(Object value) {
    return switch (value) {
      case JacTuple tuple -> tuple.asList().stream().allMatch(Sharing::isSameEverywhere);
      case JacSet set -> set.isFrozen() && isSameEverywhere(JacTuple.from(set));
      case JacBytes bytes -> !bytes.isMutable();
      case BoundMethod _ -> false;
      case String _, None _, JacRange _, Singleton _ -> true;
      default -> Numbers.isNumber(value) || isDefinition(value);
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
