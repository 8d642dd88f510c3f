package dev.strider.engine.runtime;

import dev.strider.engine.graph.Direction;
import dev.strider.engine.graph.Fields;
import dev.strider.engine.graph.Id;
import dev.strider.engine.graph.Link;
import org.jspecify.annotations.Nullable;

/** A live edge. */
public final class Edge extends Element {
  @Nullable Node source;
  @Nullable Node target;
  boolean undirected;

  /** For an edge that is not stored: whether it is among the added edges of its ends. */
  boolean attached;

  /** Known once a stored edge has been read. */
  Id owner = Id.SYSTEM_ROOT;

  Edge(Archetype type) {
    super(type);
  }

  Edge(Archetype type, Session session, Id id, Node source, Node target, boolean undirected) {
    super(type, session, id);
    this.source = source;
    this.target = target;
    this.undirected = undirected;
  }

  public Node source() {
    return end(source);
  }

  public Node target() {
    return end(target);
  }

  public boolean isUndirected() {
    return undirected;
  }

  /** Whether the edge joins two nodes now. */
  public boolean isConnected() {
    if (session == null) {
      return attached;
    }
    Edge own = (Edge) Session.current().own(this);
    own.refresh();
    return !own.absent && !own.source().hasRemoved(id());
  }

  Node far(Node near) {
    return near.equals(source) ? target() : source();
  }

  Direction direction(Node near) {
    if (undirected || source().equals(target)) {
      return Direction.BOTH;
    }
    return near.equals(source) ? Direction.OUT : Direction.IN;
  }

  @Override
  Id owner() {
    refresh();
    return owner;
  }

  @Override
  Id newId() {
    Session current = Session.current();
    Id from = source == null ? current.caller : source.id();
    return current.catalog.name(this, current.engine.identities().edge(from, hash));
  }

  @Override
  void readFields(Transaction transaction) {
    Link link = source().link(id());
    if (link == null) {
      markAbsent();
    } else {
      readFrom(link);
    }
  }

  void readFrom(Link link) {
    owner = link.owner();
    grants = link.grants();
    adopt(link.fields());
  }

  /** The end of this edge that a node holds. */
  Link linkAt(Node near, Fields fields) {
    return new Link(
        id(),
        type.storedName(),
        far(near).ref(),
        near.equals(source),
        undirected,
        source().equals(target),
        owner,
        grants,
        fields);
  }

  void attach(Node from, Node to, boolean bothWays) {
    source = from;
    target = to;
    undirected = bothWays;
    attached = true;
    from.add(this);
    if (!to.equals(from)) {
      to.add(this);
    }
  }

  void detach() {
    if (session == null) {
      attached = false;
      source().removeAdded(this);
      target().removeAdded(this);
    } else {
      source().removeStored(id());
      target().removeStored(id());
    }
  }

  private Node end(@Nullable Node end) {
    if (end == null) {
      throw new GraphException(
          GraphException.Reason.INVALID, "this " + type.name() + " edge connects no nodes");
    }
    return end;
  }
}
