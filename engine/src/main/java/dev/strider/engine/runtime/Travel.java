package dev.strider.engine.runtime;

/** What a walker does when its next node is on another member. The result is the same. */
public enum Travel {
  /** Moves there when that is cheaper than fetching. */
  AUTO,
  /** Moves there whenever it can. */
  ALWAYS,
  /** Stays and fetches. */
  NEVER
}
