package dev.strider.engine.runtime;

import dev.strider.engine.graph.Direction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One step of an edge reference. A null test lets everything pass. The two type tests load no
 * neighbour and make no edge object, so they are much cheaper than the two filters.
 */
public record Hop(
    Direction direction,
    @Nullable Predicate<Archetype> edgeType,
    @Nullable Predicate<Edge> edgeFilter,
    @Nullable Predicate<Archetype> nodeType,
    @Nullable Predicate<Node> nodeFilter) {

  /** Follows every edge that runs in this direction. */
  public static Hop any(Direction direction) {
    return new Hop(direction, null, null, null, null);
  }
}
