package dev.strider.lang.graph;

import dev.strider.engine.runtime.Edge;
import dev.strider.engine.runtime.Element;
import dev.strider.engine.runtime.Hop;
import dev.strider.engine.runtime.Node;
import dev.strider.engine.runtime.Session;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.JacIterator;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Types;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Follows edge references and applies filters. */
public final class References {
  private References() {}

  /** Narrows a hop to the edges that pass a test. */
  public static Hop whereEdge(Hop hop, Object test) {
    return narrowedEdges(hop, edge -> passes(edge, null, test));
  }

  static Hop narrowedEdges(Hop hop, Predicate<Edge> filter) {
    Predicate<Edge> earlier = hop.edgeFilter();
    Predicate<Edge> both = earlier == null ? filter : earlier.and(filter);
    return new Hop(hop.direction(), hop.edgeType(), both, hop.nodeType(), hop.nodeFilter());
  }

  /** Narrows a hop to the nodes that have a type and pass a test. */
  public static Hop whereNode(Hop hop, @Nullable Object type, @Nullable Object test) {
    return narrowedNodes(hop, node -> passes(node, type, test));
  }

  /** Narrows a hop to a node, to some nodes, or to the nodes of a type. */
  public static Hop toward(Hop hop, Object target) {
    return target instanceof JacType
        ? whereNode(hop, target, null)
        : narrowedNodes(hop, new HashSet<>(Operands.origins(target))::contains);
  }

  private static Hop narrowedNodes(Hop hop, Predicate<Node> filter) {
    Predicate<Node> earlier = hop.nodeFilter();
    Predicate<Node> both = earlier == null ? filter : earlier.and(filter);
    return new Hop(hop.direction(), hop.edgeType(), hop.edgeFilter(), hop.nodeType(), both);
  }

  public static List<Node> nodes(List<Node> from, Hop hop) {
    return Session.current().neighbours(from, hop);
  }

  public static List<Edge> edges(List<Node> from, Hop hop) {
    return Session.current().edges(from, hop);
  }

  public static List<Element> edgesAndNodes(List<Node> from, Hop hop) {
    return Session.current().edgesAndNeighbours(from, hop);
  }

  /** A fresh list of the items that have a type and pass a test. */
  public static Object filter(Object items, @Nullable Object type, @Nullable Object test) {
    JacList kept = new JacList();
    JacIterator iterator = Ops.iterate(items);
    for (Object item = iterator.next(); item != null; item = iterator.next()) {
      if (passes(item, type, test)) {
        kept.append(item);
      }
    }
    return kept;
  }

  private static boolean passes(Object item, @Nullable Object type, @Nullable Object test) {
    return (type == null || Types.isInstance(item, type))
        && (test == null || Ops.truth(Calls.call1(test, item)));
  }
}
