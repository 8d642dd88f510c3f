package dev.strider.lang.value;

import dev.strider.engine.graph.AccessLevel;

/** Reads an access level as a program may give it. */
public final class AccessLevels {
  private AccessLevels() {}

  /** Takes a member of the enum, its name or its number. */
  public static AccessLevel from(Object value) {
    Object given = value instanceof EnumMember member ? member.name() : value;
    for (AccessLevel level : AccessLevel.values()) {
      if (given.equals(level.name()) || given.equals((long) level.number())) {
        return level;
      }
    }
    throw Errors.valueError(Text.repr(value) + " is not a valid AccessLevel");
  }
}
