package dev.strider.engine.graph;

import dev.strider.proto.internal.NodeRead;
import java.util.Optional;

/** The versions of a node that a transaction relies on. */
public record Read(Id node, long version, long linksVersion) {
  /** In place of the version of a part that was not read. */
  public static final long UNREAD = -1;

  public static Read nothing(Id node) {
    return new Read(node, UNREAD, UNREAD);
  }

  public static Read from(NodeRead read) {
    return new Read(Id.from(read.getNode()), read.getVersion(), read.getLinksVersion());
  }

  public boolean coversFields() {
    return version != UNREAD;
  }

  public boolean coversLinks() {
    return linksVersion != UNREAD;
  }

  public boolean holdsFor(NodeState state) {
    return agree(version, state.version()) && agree(linksVersion, state.linksVersion());
  }

  /** Both reads of one node as one, unless they saw different versions. */
  public Optional<Read> merge(Read other) {
    if (!agree(version, other.version) || !agree(linksVersion, other.linksVersion)) {
      return Optional.empty();
    }
    return Optional.of(
        new Read(
            node, Math.max(version, other.version), Math.max(linksVersion, other.linksVersion)));
  }

  public NodeRead toProto() {
    return NodeRead.newBuilder()
        .setNode(node.toProto())
        .setVersion(version)
        .setLinksVersion(linksVersion)
        .build();
  }

  private static boolean agree(long one, long other) {
    return one == other || one == UNREAD || other == UNREAD;
  }
}
