package dev.strider.cluster.commit;

import dev.strider.engine.graph.NodeState;
import dev.strider.engine.graph.Read;
import dev.strider.proto.internal.NodeChange;

/** The parts of a node that a transaction in the middle of its commit may be about to change. */
public record Hold(boolean fields, boolean links) {
  public static Hold of(NodeChange change) {
    return new Hold(NodeState.changesFields(change), NodeState.changesLinks(change));
  }

  public boolean threatens(Read read) {
    return (fields && read.coversFields()) || (links && read.coversLinks());
  }
}
