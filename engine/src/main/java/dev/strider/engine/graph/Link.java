package dev.strider.engine.graph;

import dev.strider.proto.internal.StoredLink;

/**
 * One end of a stored edge. Both ends hold the edge's fields and grants, so an edge filter loads no
 * neighbour. An edge from a node to itself has one link, which is outgoing.
 */
public record Link(
    Id edge,
    String type,
    Ref far,
    boolean outgoing,
    boolean undirected,
    boolean loop,
    Id owner,
    Grants grants,
    Fields fields) {

  public static Link from(StoredLink stored) {
    Ref far = Ref.from(stored.getFar());
    return new Link(
        Id.from(stored.getEdge()),
        stored.getType().intern(),
        far,
        stored.getOutgoing(),
        stored.getUndirected(),
        stored.getLoop(),
        stored.hasOwner() ? Id.from(stored.getOwner()) : far.owner(),
        stored.hasGrants() ? Grants.from(stored.getGrants()) : Grants.NONE,
        Fields.from(stored.getFieldsList()));
  }

  /** The way that the edge runs, seen from the node that holds this link. */
  public Direction direction() {
    if (undirected || loop) {
      return Direction.BOTH;
    }
    return outgoing ? Direction.OUT : Direction.IN;
  }

  public StoredLink toProto() {
    StoredLink.Builder stored =
        StoredLink.newBuilder()
            .setEdge(edge.toProto())
            .setType(type)
            .setFar(far.toProto())
            .setOutgoing(outgoing)
            .setUndirected(undirected)
            .setLoop(loop)
            .addAllFields(fields.toProto());
    if (!owner.equals(far.owner())) {
      stored.setOwner(owner.toProto());
    }
    if (!grants.equals(Grants.NONE)) {
      stored.setGrants(grants.toProto());
    }
    return stored.build();
  }
}
