package dev.strider.engine.runtime;

import dev.strider.engine.graph.Direction;
import dev.strider.engine.graph.Link;
import dev.strider.engine.graph.Links;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One hop from some nodes: the edges that it takes, in the order they were made, and the readable
 * nodes that they lead to. Edges to types that the program no longer declares are passed over.
 */
final class Traversal {
  private final Session session;
  private final Hop hop;

  /** The far node of each edge taken. */
  private final List<Node> reached = new ArrayList<>();

  /** The edges taken; null when nobody needs objects for them. */
  private final @Nullable List<Edge> taken;

  private boolean reachesOthersNodes;

  private Traversal(Session session, List<Node> from, Hop hop, boolean needsEdges) {
    this.session = session;
    this.hop = hop;
    this.taken = needsEdges || hop.edgeFilter() != null ? new ArrayList<>() : null;
    for (int i = 0; i < from.size(); i++) {
      Node near = (Node) session.own(from.get(i));
      if (session.access.canRead(near)) {
        followStored(near);
        followAdded(near);
      }
    }
    if (reachesOthersNodes) {
      session.access.prepareToJudge(reached);
    }
    if (reachesOthersNodes || hop.edgeFilter() != null || hop.nodeFilter() != null) {
      filter();
    }
  }

  static List<Node> neighbours(Session session, List<Node> from, Hop hop) {
    List<Node> nodes = new Traversal(session, from, hop, false).reached;
    if (nodes.size() > 1) {
      Object listing = new Object();
      int kept = 0;
      for (int i = 0; i < nodes.size(); i++) {
        Node node = nodes.get(i);
        if (node.listedOn != listing) {
          node.listedOn = listing;
          nodes.set(kept++, node);
        }
      }
      truncate(nodes, kept);
    }
    return nodes;
  }

  /** Each edge once, with the node that it led to. */
  static List<Step> steps(Session session, List<Node> from, Hop hop) {
    Traversal traversal = new Traversal(session, from, hop, true);
    List<Step> steps = new ArrayList<>();
    Set<Edge> seen = new HashSet<>();
    for (int i = 0; traversal.taken != null && i < traversal.taken.size(); i++) {
      Edge edge = traversal.taken.get(i);
      if (from.size() == 1 || seen.add(edge)) {
        steps.add(new Step(edge, traversal.reached.get(i)));
      }
    }
    return steps;
  }

  record Step(Edge edge, Node far) {}

  private void followStored(Node near) {
    Links links = near.links();
    if (links.isEmpty()) {
      return;
    }
    @Nullable Node[] farNodes = near.farNodes(links);
    Direction direction = hop.direction();
    // Neighbouring links mostly have the same type, and stored names are interned.
    String lastName = "";
    Archetype edgeType = null;
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      if (!direction.takes(link.direction()) || near.hasRemoved(link.edge())) {
        continue;
      }
      if (!link.type().equals(lastName)) {
        lastName = link.type();
        edgeType = session.catalog.typeOf(lastName, Archetype.Kind.EDGE);
        if (edgeType != null && !passes(hop.edgeType(), edgeType)) {
          edgeType = null;
        }
      }
      if (edgeType == null) {
        continue;
      }
      Node far = farNodes[i];
      if (far == null) {
        far = farNode(link);
        farNodes[i] = far;
      }
      if (far != null && passes(hop.nodeType(), far.type)) {
        reach(far);
        if (taken != null) {
          taken.add(session.catalog.edge(link, edgeType, near, far));
        }
      }
    }
  }

  /** Makes no object for a node that the hop does not want. */
  private @Nullable Node farNode(Link link) {
    Archetype type = session.catalog.typeOf(link.far().type(), Archetype.Kind.NODE);
    return type != null && passes(hop.nodeType(), type)
        ? session.catalog.node(link.far(), type)
        : null;
  }

  private void followAdded(Node near) {
    List<Edge> added = near.added();
    for (int i = 0; i < added.size(); i++) {
      Edge edge = added.get(i);
      Node far = edge.far(near);
      if (hop.direction().takes(edge.direction(near))
          && passes(hop.edgeType(), edge.type)
          && passes(hop.nodeType(), far.type)) {
        reach((Node) session.own(far));
        if (taken != null) {
          taken.add(edge);
        }
      }
    }
  }

  private void reach(Node far) {
    reached.add(far);
    reachesOthersNodes |= !session.access.isOwn(far);
  }

  /** Filters are the program's code, so they run after the scan, and see only what it may read. */
  private void filter() {
    int kept = 0;
    for (int i = 0; i < reached.size(); i++) {
      Node far = reached.get(i);
      if (session.access.canRead(far)
          && (taken == null || passes(hop.edgeFilter(), taken.get(i)))
          && passes(hop.nodeFilter(), far)) {
        reached.set(kept, far);
        if (taken != null) {
          taken.set(kept, taken.get(i));
        }
        kept++;
      }
    }
    truncate(reached, kept);
    if (taken != null) {
      truncate(taken, kept);
    }
  }

  private static void truncate(List<?> list, int size) {
    if (size < list.size()) {
      list.subList(size, list.size()).clear();
    }
  }

  private static <T> boolean passes(@Nullable Predicate<T> test, T subject) {
    return test == null || test.test(subject);
  }
}
