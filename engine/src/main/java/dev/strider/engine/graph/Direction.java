package dev.strider.engine.graph;

/** Which way an edge runs, or is followed, as seen from one of its ends. */
public enum Direction {
  OUT,
  IN,
  BOTH;

  /** Whether following this direction takes an edge that runs the given way. */
  public boolean takes(Direction edge) {
    return this == edge || this == BOTH || edge == BOTH;
  }
}
