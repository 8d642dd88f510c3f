package dev.strider.engine.runtime;

/** Where new nodes are born. */
public enum Placement {
  /** Beside the node that they are attached to, until the graph grows large. */
  LOCAL,
  /** Each in a random shard. */
  SCATTER
}
