package dev.strider.engine.graph;

/** What a caller may do with a node or an edge. Each level includes those before it. */
public enum AccessLevel {
  NO_ACCESS,
  READ,
  CONNECT,
  WRITE;

  private static final AccessLevel[] BY_RANK = values();

  /** The level that Jac numbers so, from -1 to 2. */
  public static AccessLevel of(int number) {
    if (number < -1 || number > 2) {
      throw new IllegalArgumentException("an access level is from -1 to 2, not " + number);
    }
    return BY_RANK[number + 1];
  }

  /** The level's number in Jac and in storage. */
  public int number() {
    return switch (this) {
      case NO_ACCESS -> -1;
      case READ -> 0;
      case CONNECT -> 1;
      case WRITE -> 2;
    };
  }

  public boolean includes(AccessLevel other) {
    return compareTo(other) >= 0;
  }
}
