package dev.strider.engine.runtime;

import static dev.strider.engine.graph.AccessLevel.CONNECT;
import static dev.strider.engine.graph.AccessLevel.WRITE;

import dev.strider.engine.graph.Direction;
import dev.strider.engine.graph.Grants;
import dev.strider.engine.graph.Link;
import dev.strider.engine.runtime.Warning.Operation;
import java.util.List;
import java.util.function.UnaryOperator;

/** Changes the shape of the graph, and who may see it, as far as the caller is allowed to. */
final class GraphEditor {
  private final Session session;

  GraphEditor(Session session) {
    this.session = session;
  }

  void connect(Node source, Node target, Edge edge, boolean undirected) {
    if (mayConnect(source) && mayConnect(target)) {
      // Connecting a node that this transaction deleted brings it back.
      source.deleted = false;
      target.deleted = false;
      (edge.source == null ? edge : copyOf(edge)).attach(source, target, undirected);
    }
  }

  boolean disconnect(List<Node> from, Hop hop) {
    boolean any = false;
    for (Node near : from) {
      for (Traversal.Step step : Traversal.steps(session, List.of(near), hop)) {
        if (wasMadeAlong(hop.direction(), step)
            && session.access.permits(Operation.EDGE_DELETE, step.far(), CONNECT)) {
          step.edge().detach();
          any = true;
        }
      }
    }
    return any;
  }

  /** As in jaclang, an undirected edge is followed both ways, but cut only as it was made. */
  private static boolean wasMadeAlong(Direction direction, Traversal.Step step) {
    return switch (direction) {
      case OUT -> step.far().equals(step.edge().target());
      case IN -> step.far().equals(step.edge().source());
      case BOTH -> true;
    };
  }

  void delete(Element element) {
    if (element instanceof Node node && node.isRoot()) {
      throw new GraphException(GraphException.Reason.INVALID, "a root cannot be deleted");
    }
    element.refresh();
    if (element.absent || !session.access.permits(Operation.DELETE, element, WRITE)) {
      return;
    }
    switch (element) {
      case Node node -> deleteNode(node);
      case Edge edge -> {
        if (edge.isConnected()) {
          edge.detach();
        }
      }
    }
  }

  void changeGrants(Element element, UnaryOperator<Grants> change) {
    element.refresh();
    Grants changed = change.apply(element.grants);
    if (session.access.permits(Operation.GRANT, element, WRITE)
        && !changed.equals(element.grants)) {
      element.grants = changed;
      element.grantsChanged = true;
      element.touch();
    }
  }

  private boolean mayConnect(Node node) {
    node.refresh();
    if (!session.access.permits(Operation.EDGE_WRITE, node, CONNECT)) {
      return false;
    }
    if (node.isGone()) {
      throw new GraphException(
          GraphException.Reason.INVALID, "cannot connect " + node + ": it has been deleted");
    }
    return true;
  }

  private void deleteNode(Node node) {
    List<Edge> added = node.added();
    node.clearEdgeChanges();
    added.forEach(Edge::detach);
    for (Link link : node.links()) {
      node.removeStored(link.edge());
      session.catalog.anyNode(link.far()).removeStored(link.edge());
    }
    node.deleted = node.isStored();
    node.touch();
  }

  /** An edge joins one pair of nodes, so each further pair gets an edge with the same fields. */
  private static Edge copyOf(Edge edge) {
    Edge copy = new Edge(edge.type);
    for (int slot = 0; slot < copy.slots.length; slot++) {
      copy.slots[slot] = edge.get(slot);
    }
    return copy;
  }
}
