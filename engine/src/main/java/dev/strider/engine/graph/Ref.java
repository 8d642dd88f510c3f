package dev.strider.engine.graph;

import dev.strider.proto.internal.NodeRef;

/**
 * What never changes about a stored node. Links hold one, so that neither a type filter nor the
 * access check on a caller's own graph loads a neighbour.
 *
 * @param type the archetype's stored name
 * @param owner the root that first stored the node; a root owns itself
 */
public record Ref(Id id, String type, Id owner) {
  public static Ref from(NodeRef ref) {
    return new Ref(Id.from(ref.getId()), ref.getType().intern(), Id.from(ref.getOwner()));
  }

  public boolean isRoot() {
    return id.equals(owner);
  }

  public NodeRef toProto() {
    return NodeRef.newBuilder().setId(id.toProto()).setType(type).setOwner(owner.toProto()).build();
  }
}
