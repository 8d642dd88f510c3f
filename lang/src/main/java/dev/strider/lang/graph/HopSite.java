package dev.strider.lang.graph;

import dev.strider.engine.graph.Direction;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.Edge;
import dev.strider.engine.runtime.Hop;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.TypeUnion;
import dev.strider.lang.value.Types;
import dev.strider.lang.value.UserType;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One arrow in a program's text. It remembers its hop for as long as the types stay the same. */
public final class HopSite {
  private final Direction direction;
  private Cached cached;

  private record Cached(@Nullable Object edgeType, @Nullable Object nodeType, Hop hop) {}

  public HopSite(Direction direction) {
    this.direction = direction;
    this.cached = new Cached(null, null, Hop.any(direction));
  }

  /** The hop over edges of one type to nodes of another. Null stands for any type. */
  public Hop between(@Nullable Object edgeType, @Nullable Object nodeType) {
    Cached last = cached;
    if (last.edgeType() != edgeType || last.nodeType() != nodeType) {
      Hop hop = new Hop(direction, subtypesOf(edgeType), null, subtypesOf(nodeType), null);
      last = new Cached(edgeType, nodeType, hop);
      cached = last;
    }
    return last.hop();
  }

  private static @Nullable Predicate<Archetype> subtypesOf(@Nullable Object type) {
    return switch (type) {
      case null -> null;
      case UserType one ->
          other -> other == type || (other instanceof JacType it && it.isSubtypeOf(one));
      case Edge example -> subtypesOf(example.type());
      case JacType _, TypeUnion _, JacTuple _ -> other -> Types.isSubclass(other, type);
      default -> throw Operands.mismatch("an arrow or a filter takes a type", type);
    };
  }
}
