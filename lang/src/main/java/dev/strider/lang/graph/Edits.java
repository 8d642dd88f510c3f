package dev.strider.lang.graph;

import dev.strider.engine.graph.Direction;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.Edge;
import dev.strider.engine.runtime.Element;
import dev.strider.engine.runtime.Hop;
import dev.strider.engine.runtime.Instance;
import dev.strider.engine.runtime.Node;
import dev.strider.engine.runtime.Session;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.JacDict;
import dev.strider.lang.value.JacIterator;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.Ops;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Connects, disconnects and deletes. */
public final class Edits {
  private Edits() {}

  /**
   * Joins each node on the left to each on the right, and gives the arrow's head as a list.
   *
   * @param edge an edge type, or an edge that serves the first pair and is copied for the others
   */
  public static Object connect(
      Object left,
      Object right,
      Object edge,
      String[] fields,
      Object[] values,
      Direction direction) {
    Session session = Session.current();
    boolean isBackward = direction == Direction.IN;
    List<Node> lefts = Operands.ends(left);
    List<Node> rights = Operands.ends(right);
    for (Node from : lefts) {
      for (Node to : rights) {
        Edge made = unconnected(edge);
        assignFields(made, fields, values);
        session.connect(
            isBackward ? to : from, isBackward ? from : to, made, direction == Direction.BOTH);
      }
    }
    Object head = isBackward ? left : right;
    return head instanceof JacList ? head : JacList.copyOf(isBackward ? lefts : rights);
  }

  private static Edge unconnected(Object typeOrEdge) {
    Object value =
        typeOrEdge instanceof Archetype type && type.kind() == Archetype.Kind.EDGE
            ? Calls.call0(type)
            : typeOrEdge;
    if (!(value instanceof Edge edge)) {
      throw Operands.mismatch("an arrow takes an edge or an edge type", value);
    }
    if (!edge.isConnected()) {
      return edge;
    }
    Instance copy = Instance.create(edge.type());
    for (int slot = 0; slot < edge.type().fieldNames().size(); slot++) {
      copy.set(slot, edge.get(slot));
    }
    return (Edge) copy;
  }

  private static void assignFields(Edge edge, String[] fields, Object[] values) {
    for (int i = 0; i < fields.length; i++) {
      if (Attributes.find(edge, fields[i]) == null) {
        throw Errors.valueError("Invalid attribute: " + fields[i]);
      }
      Attributes.set(edge, fields[i], values[i]);
    }
  }

  /** Carries out {@code items(=field=value)}. */
  public static Object assignEach(Object items, String[] fields, Object[] values) {
    JacIterator iterator = Ops.iterate(items);
    for (Object item = iterator.next(); item != null; item = iterator.next()) {
      for (int i = 0; i < fields.length; i++) {
        Attributes.set(item, fields[i], values[i]);
      }
    }
    return items;
  }

  /** An undirected edge counts here as running the way that it was made. */
  public static Object disconnect(List<Node> from, Hop hop) {
    Set<Node> near = new HashSet<>(from);
    Predicate<Edge> runsAlong =
        edge ->
            switch (hop.direction()) {
              case OUT -> near.contains(edge.source());
              case IN -> near.contains(edge.target());
              case BOTH -> true;
            };
    return Session.current().disconnect(from, References.narrowedEdges(hop, runsAlong));
  }

  /** Takes a value out of the graph, if it is a node or an edge. */
  public static void destroy(@Nullable Object value) {
    if (value instanceof Element element) {
      Session.current().delete(element);
    }
  }

  /** Carries out {@code del} on a value that no variable holds, such as an edge reference. */
  public static void destroyAll(Object value) {
    Operands.all(value, Element.class, "only nodes and edges can be deleted from the graph")
        .forEach(Edits::destroy);
  }

  public static void deleteItem(Object container, Object key) {
    Object item =
        switch (container) {
          case JacDict dict -> dict.get(key);
          case JacList list when key instanceof Long -> Ops.getItemOrNone(list, key);
          default -> null;
        };
    Ops.deleteItem(container, key);
    destroy(item);
  }

  public static void deleteAttribute(Object owner, String name) {
    Object value = Attributes.find(owner, name);
    Attributes.delete(owner, name);
    destroy(value);
  }
}
